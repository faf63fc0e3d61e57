import { z } from 'zod';
import { name } from '../../input/index.js';
import { standing } from '../loans/chain.js';
import { decideEnding } from '../loans/ending.js';
import { obligationRule, refuse } from '../rule.js';
import { designeeCutOff } from '../timetable.js';

/** Buyer cannot reach Seller's designee, and says so. */
export const failedDelivery = obligationRule({
  schema: z.strictObject({
    type: z.literal('failed-delivery'),
    obligation: name,
    designee: name.optional().describe("By default, all of Seller's designees."),
  }),
  title: 'Failed Delivery Notice',
  nature: 'notice',
  by: 'buyer',
  topic: 'designation',
  right: { kind: 'failed-delivery', task: "Give notice if Seller's designee cannot be delivered to", isForLoans: true },

  window({ leg, when }, { obligation, open }) {
    const portions = open.filter((portion) => standing(portion, 'seller', when));
    if (portions.length > 0) return { portions, until: designeeCutOff(leg) };
    return refuse('no-designation', `Seller has no standing designation for ${obligation.id}.`);
  },

  decide: decideEnding,
});

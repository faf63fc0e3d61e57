import { z } from 'zod';
import { name } from '../../input/index.js';
import { copyAlongChain } from '../loans/chain.js';
import { loanStageOf } from '../portions.js';
import { obligationRule, refuse } from '../rule.js';

/** The customer at the end of a chain names a dealer to be polled in its place. */
export const standIn = obligationRule({
  schema: z.strictObject({ type: z.literal('stand-in'), obligation: name, dealer: name }),
  title: 'Notice of Stand-in',
  nature: 'notice',
  by: 'seller',
  topic: 'poll',

  window({ book, leg, when }, { open }) {
    const portions = open.filter(
      (portion) => portion.isRelated && loanStageOf(portion, when) !== 'alternative-procedure',
    );
    if (leg.kind === 'customer-sell' && book.terms.loans.cashSettled && portions.length > 0) return { portions };
    return refuse(
      'no-stand-in',
      'Only Seller under a related Customer Sell RAST may name a stand-in, and only while a poll can still be held.',
    );
  },

  decide:
    ({ dealer }, { leg, side, when }, { obligation, portions }) =>
    ({ entry }) => {
      leg.standIns.set(obligation.id, dealer);
      const designee = { name: dealer, identifier: undefined, knownTo: leg.seller, isIdentified: true };
      copyAlongChain(portions, { entry, type: 'stand-in', from: leg, side, when, obligation, designee });
    },
});

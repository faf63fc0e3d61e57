import { z } from 'zod';
import { name } from '../../input/index.js';
import { amount } from '../../money/index.js';
import { callOffBuyIn, canBeBoughtIn } from '../buy-ins.js';
import { deliverablePortions } from '../deliverability.js';
import { asset } from '../formats/obligation.js';
import { withdraw } from '../loans/chain.js';
import { settleByDelivery } from '../payments.js';
import { amountOf, preferring, take } from '../portions.js';
import { excessOver, Objection, obligationRule, refuse } from '../rule.js';

/** Buyer describes what it will deliver in an obligation's place. It is paid for as the original, and is no amendment. */
export const assetPackage = obligationRule({
  schema: z.strictObject({
    type: z.literal('asset-package'),
    obligation: name,
    amount: amount
      .optional()
      .describe('How much of the obligation the assets stand for. By default, all that is open.'),
    assets: z.array(asset).max(50).describe('Empty if holders received nothing.'),
  }),
  title: 'Asset Package Notice',
  nature: 'notice',
  by: 'buyer',
  topic: 'nops',

  window({ book, when }, position) {
    const { id, supplement } = position.obligation;
    if (!book.terms.assetPackages) return refuse('no-asset-packages', 'These terms have no Asset Package Delivery.');
    if (supplement && supplement.at <= when.at) {
      return refuse('package-fixed', `A DC Supplement has fixed the package for ${id}.`);
    }
    const portions = deliverablePortions(position, when);
    return portions instanceof Objection ? portions : { portions };
  },

  decide({ amount: stated, assets }, { book, when }, window) {
    const excess = excessOver(window, stated);
    if (excess) return excess;
    const undescribedFirst = preferring(window.portions, (portion) => !portion.assetPackage);
    return (act) => {
      const portions = take(undescribedFirst, stated);
      const described = { per: amountOf(portions), assets };
      withdraw(portions, act);
      for (const portion of portions) {
        portion.assetPackage = described;
        if (!canBeBoughtIn(portion, when.at)) callOffBuyIn(portion, when.on);
      }
      if (assets.length > 0) return;
      const noticeIs = 'the day the notice of an empty package took effect';
      const due = book.calendar.after(when.on, book.terms.emptyPackageDays, noticeIs);
      settleByDelivery({ position: window.position, portions, act }, due);
    };
  },
});

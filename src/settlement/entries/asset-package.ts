import { z } from 'zod';
import { name } from '../../input/index.js';
import { amount } from '../../money/index.js';
import { barTo, barToRest } from '../deliverability.js';
import { asset } from '../formats/obligation.js';
import { unlink } from '../loans/chain.js';
import { settleByDelivery } from '../payments.js';
import { amountOf, preferring, take } from '../portions.js';
import { excessOver, obligationRule, refuse } from '../rule.js';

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
    if (supplement && supplement.at <= when.at)
      return refuse('package-fixed', `A DC Supplement has fixed the package for ${id}.`);
    const portions = position.open.filter((portion) => !barTo(portion, when));
    return (portions.length === 0 ? barToRest(position, when) : undefined) ?? { portions };
  },

  decide: ({ amount: stated, assets }, { book, leg, when }, window) =>
    excessOver(window, stated) ??
    (({ entry }): void => {
      const portions = take(
        preferring(window.portions, (portion) => !portion.assetPackage),
        stated,
      );
      const described = { per: amountOf(portions), assets };
      for (const portion of portions) {
        unlink(portion);
        portion.assetPackage = described;
      }
      if (assets.length > 0) return;
      const due = book.calendar.after(
        when.on,
        book.terms.emptyPackageDays,
        'the day the notice of an empty package took effect',
      );
      settleByDelivery({ leg, obligation: window.obligation, portions, entry, at: when.received, due });
    }),
});

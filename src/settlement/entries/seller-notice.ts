import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount, formatMoney, ZERO } from '../../money/index.js';
import { designeeFields, MOST_LINES } from '../formats/envelope.js';
import type { Obligation } from '../formats/obligation.js';
import { atAuctionRate, deliverable, fixingFor, type Sizing, unspecifiedAmount, weightOf } from '../lines.js';
import { Objection, rastRule, refuse, type Turn } from '../rule.js';
import { type Specified, specify } from '../specify.js';
import { finalNopsCutOff } from '../timetable.js';
import { descriptionFields } from './nops.js';

const line = z
  .strictObject({
    obligation: name,
    amount: amount.optional().describe("In the obligation's currency."),
    settlementAmount: amount.optional().describe('In the Settlement Currency.'),
    ...descriptionFields,
    ...designeeFields,
  })
  .refine(
    (each) => (each.amount === undefined) !== (each.settlementAmount === undefined),
    'give either amount or settlementAmount',
  );

/** Seller may fill the gap only once Buyer's day has passed. */
export const sellerNotice = rastRule({
  schema: z.strictObject({ type: z.literal('seller-notice'), lines: z.array(line).min(1).max(MOST_LINES) }),
  title: "Seller's Notice of Physical Settlement",
  nature: 'notice',
  by: 'seller',
  topic: 'nops',
  right: { kind: 'seller-notice', task: 'Specify what Buyer must deliver, or the unspecified amount lapses' },

  window({ book, leg, when }) {
    const { nopsDate, finalNopsDate } = book;
    if (when.on <= nopsDate.value) {
      return refuse(
        'seller-notice-early',
        `Seller's notice can take effect only after the NOPS Date, ${formatDate(nopsDate.value)}.`,
      );
    }
    if (when.on > finalNopsDate.value) {
      const message = `Seller's notice had to take effect by the Final NOPS Date, ${formatDate(finalNopsDate.value)}. What nobody specified has lapsed.`;
      return refuse('seller-notice-late', message);
    }
    const unspecified = unspecifiedAmount(leg);
    if (unspecified.lte(0))
      return refuse('fully-specified', 'The whole notional is already specified, which leaves Seller nothing to add.');
    return { amount: unspecified, until: finalNopsCutOff(book) };
  },

  decide({ lines }, turn) {
    const specified: Specified[] = [];
    for (const stated of lines) {
      const obligation = deliverable(stated.obligation, turn);
      if (obligation instanceof Objection) return obligation;
      const sizing = size(stated, obligation, turn);
      if (sizing instanceof Objection) return sizing;
      specified.push({ obligation, sizing, stated });
    }
    if (
      unspecifiedAmount(
        turn.leg,
        specified.map(({ sizing }) => sizing),
      ).lt(0)
    ) {
      const most = formatMoney(unspecifiedAmount(turn.leg), turn.book.terms.currency);
      return refuse('exceeds-shortfall', `Seller may require no more than is still unspecified, which is ${most}.`);
    }
    return (recorder) => {
      specify(specified, turn, recorder);
    };
  },
});

function size(stated: z.output<typeof line>, obligation: Obligation, { book, when }: Turn): Sizing | Objection {
  const { currency, sellerNoticeRate } = book.terms;
  const figure = stated.amount ?? stated.settlementAmount ?? ZERO;
  if (obligation.currency === currency || sellerNoticeRate === 'auction') {
    return atAuctionRate(book, obligation, figure, stated.amount ? 'principal' : 'value');
  }
  const fixing = fixingFor(book, when);
  const why = `${formatMoney(figure, stated.amount ? obligation.currency : currency)} as Seller specified`;
  return stated.amount
    ? { why, awaits: { from: obligation.currency, to: currency, amount: figure.times(weightOf(obligation)), fixing } }
    : { why, value: figure, awaits: { from: currency, to: obligation.currency, amount: figure, fixing } };
}

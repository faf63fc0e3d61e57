import { z } from 'zod';
import { formatCityTime, formatDate } from '../../calendar/index.js';
import { name, text } from '../../input/index.js';
import { amount, formatMoney } from '../../money/index.js';
import { designeeFields, MOST_LINES } from '../formats/envelope.js';
import { atAuctionRate, deliverable, unspecifiedAmount } from '../lines.js';
import { Objection, rastRule, refuse } from '../rule.js';
import { type Specified, specify } from '../specify.js';
import { nopsCutOff } from '../timetable.js';

export const descriptionFields = {
  description: text.optional().describe('Anything that identifies the obligation beyond its row on the Final List.'),
  faceAmount: amount.optional().describe('The original face amount, where it differs from the principal balance.'),
};

const line = z.strictObject({ obligation: name, amount, ...descriptionFields, ...designeeFields });

/** Buyer says what it will deliver. A second NOPS in time adds to the first. */
export const nops = rastRule({
  schema: z.strictObject({ type: z.literal('nops'), lines: z.array(line).min(1).max(MOST_LINES) }),
  title: 'Notice of Physical Settlement',
  nature: 'notice',
  by: 'buyer',
  topic: 'nops',
  right: { kind: 'nops', task: 'Serve the Notice of Physical Settlement' },

  window({ book, leg, when }) {
    const until = nopsCutOff(leg);
    if (when.at > until.value) {
      return refuse(
        'nops-late',
        () =>
          `Buyer's NOPS had to take effect by ${formatCityTime(until.value, book.city)}. ` +
          `After that only Seller may specify obligations, until ${formatDate(book.finalNopsDate.value)}.`,
      );
    }
    const unspecified = unspecifiedAmount(leg);
    if (unspecified.lte(0))
      return refuse('fully-specified', 'The whole notional is already specified. Serve an amendment to change it.');
    return { amount: unspecified, until };
  },

  decide({ lines }, turn) {
    const { book, leg } = turn;
    const specified: Specified[] = [];
    for (const stated of lines) {
      const obligation = deliverable(stated.obligation, turn);
      if (obligation instanceof Objection) return obligation;
      const sizing = atAuctionRate(book, obligation, stated.amount, 'principal');
      if (sizing instanceof Objection) return sizing;
      specified.push({ obligation, sizing, stated });
    }

    const excess = unspecifiedAmount(
      leg,
      specified.map(({ sizing }) => sizing),
    ).neg();
    const over = (): string =>
      `This takes what is specified ${formatMoney(excess, book.terms.currency)} above the notional.`;
    if (excess.gt(0) && leg.lines.length > 0)
      return refuse('exceeds-notional', `${over()} A second NOPS must stay within it.`);
    if (excess.gt(0) && !book.terms.nopsMayExceedNotional)
      return refuse('exceeds-notional', `${over()} These terms do not allow that.`);

    return (recorder) => {
      specify(specified, turn, recorder);
      if (excess.gt(0)) recorder.warn('above-notional', `${over()} Seller pays nothing for the excess.`);
    };
  },
});

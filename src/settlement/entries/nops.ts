import { z } from 'zod';
import { formatCityTime, formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount, formatMoney } from '../../money/index.js';
import { descriptionFields, designeeChecks, designeeFields, MOST_LINES } from '../formats/envelope.js';
import { atAuctionRate, unspecifiedAmount } from '../lines.js';
import { Objection, rastRule, refuse } from '../rule.js';
import { checkLines, specify } from '../specify.js';
import { nopsCutOff } from '../timetable.js';

const line = z
  .strictObject({ obligation: name, amount, ...descriptionFields, ...designeeFields })
  .check(...designeeChecks);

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
      const message = (): string =>
        `Buyer's NOPS had to take effect by ${formatCityTime(until.value, book.city)}. ` +
        `After that only Seller may specify obligations, until ${formatDate(book.finalNopsDate.value)}.`;
      return refuse('nops-late', message);
    }
    const unspecified = unspecifiedAmount(leg);
    if (unspecified.gt(0)) return { amount: unspecified, until };
    return refuse('fully-specified', 'The whole notional is already specified. Serve an amendment to change it.');
  },

  decide(entry, turn) {
    const { book, leg } = turn;
    const lines = checkLines(entry.lines, turn, (row, obligation) =>
      atAuctionRate(book, obligation, row.amount, 'principal'),
    );
    if (lines instanceof Objection) return lines;

    const excess = unspecifiedAmount(leg, lines).neg();
    const over =
      excess.gt(0) && `This takes what is specified ${formatMoney(excess, book.terms.currency)} above the notional.`;
    if (over && leg.positions.length > 0)
      return refuse('exceeds-notional', `${over} A second NOPS must stay within it.`);
    if (over && !book.terms.nopsMayExceedNotional)
      return refuse('exceeds-notional', `${over} These terms forbid that.`);

    return (recorder) => {
      specify(lines, turn, recorder);
      if (over) recorder.warn('above-notional', `${over} Seller pays nothing for the excess.`);
    };
  },
});

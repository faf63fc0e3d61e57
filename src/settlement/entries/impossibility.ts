import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name, text } from '../../input/index.js';
import { amount } from '../../money/index.js';
import { isInBuyInPeriod, isPlainLoan, take } from '../portions.js';
import { excessOver, obligationRule, refuse } from '../rule.js';
import { timetableOf } from '../timetable.js';
import { cutOffOn } from '../timing.js';

/** A party says that delivery is impossible or illegal. No buy-in runs, and what stays undelivered is settled in cash. */
export const impossibility = obligationRule({
  schema: z.strictObject({
    type: z.literal('impossibility'),
    obligation: name,
    amount: amount.optional().describe('By default, all that is open.'),
    reason: text,
  }),
  title: 'Notice of Impossibility or Illegality',
  nature: 'notice',
  by: 'either',
  topic: 'cashSettlement',

  window({ book, leg, when }, { obligation, open }) {
    if (!book.terms.impossibility.cashSettled)
      return refuse('no-cash-settlement', 'These terms have no cash settlement for impossibility or illegality.');
    const last = timetableOf(leg).lastPermissibleDate;
    if (when.on > last.value)
      return refuse('impossibility-late', `This notice had to take effect by ${formatDate(last.value)}.`);
    const others = open.filter((portion) => !(book.terms.loans.cashSettled && isPlainLoan(portion, when.at)));
    if (others.length < open.length && others.length === 0) {
      return refuse(
        'loan-fails-instead',
        `${obligation.id} is a loan. Whatever keeps it from being delivered, it is settled as a failed loan.`,
      );
    }
    const portions = others.filter((portion) => !portion.isImpossible && !isInBuyInPeriod(portion, when.on));
    if (portions.length === 0) {
      return refuse(
        'nothing-affected',
        `All that is open of ${obligation.id} is under such a notice already, in a Buy-in Period, or waiting for a rate.`,
      );
    }
    const lastNoticeDay = book.calendar.isBusinessDay(last.value)
      ? last
      : book.calendar.after(last.value, -1, 'the last day for delivery');
    return { portions, until: cutOffOn(book, lastNoticeDay) };
  },

  decide: (entry, _turn, window) =>
    excessOver(window, entry.amount) ??
    ((): void => {
      for (const portion of take(window.portions, entry.amount)) {
        portion.isImpossible = true;
        delete portion.buyIn;
      }
    }),
});

import { z } from 'zod';
import { formatCityTime, formatDate, type LocalDate, localDate } from '../../calendar/index.js';
import { counted, name } from '../../input/index.js';
import { amount } from '../../money/index.js';
import { canBeBoughtIn, firstDateFor, isUnderNotice, lastBuyInDate, lastNoticeCutOff } from '../buy-ins.js';
import type { Portion } from '../model.js';
import { openPositions, take } from '../portions.js';
import { type Deadline, excessOver, type Objection, obligationRule, refuse, type Turn } from '../rule.js';
import { timetableOf } from '../timetable.js';
import { earliest, startOf } from '../timing.js';

/** Seller says that it will buy late bonds in the market, and from when. */
export const buyInNotice = obligationRule({
  schema: z.strictObject({
    type: z.literal('buy-in-notice'),
    obligation: name,
    amount,
    date: localDate.describe('The Buy-in Date.'),
  }),
  title: 'Buy-in Notice',
  nature: 'notice',
  by: 'seller',
  topic: 'buyIn',

  window({ book, leg, when }, { obligation, open }) {
    const bonds = open.filter((portion) => canBeBoughtIn(portion, when.at));
    if (bonds.length === 0) {
      return refuse(
        'no-buy-in',
        `Only bonds of a known amount can be bought in, and not those that are impossible or illegal to deliver. That leaves nothing of ${obligation.id}.`,
      );
    }
    const settlementDate = timetableOf(leg).physicalSettlementDate.value;
    if (when.on <= settlementDate) {
      return refuse(
        'buy-in-early',
        `A Buy-in Notice can take effect only after the Physical Settlement Date, ${formatDate(settlementDate)}.`,
      );
    }
    const until = lastNoticeCutOff(leg);
    if (until && when.at > until.value)
      return refuse(
        'buy-in-late',
        () => `Under these terms a Buy-in Notice had to take effect by ${formatCityTime(until.value, book.city)}.`,
      );
    const portions = bonds.filter((portion) => !isUnderNotice(portion, when.on));
    return portions.length > 0
      ? { portions, until }
      : refuse('buy-in-running', `All that is open of ${obligation.id} is already under a buy-in.`);
  },

  deadlines(leg, now) {
    if (!leg.timetable || now.on < leg.timetable.physicalSettlementDate.value) return [];
    const until = lastNoticeCutOff(leg);
    return openPositions(leg).flatMap(({ obligation, open }): Deadline[] => {
      const free = open.filter((portion) => canBeBoughtIn(portion, now.at) && !isUnderNotice(portion, now.on));
      const first = earliest(free.map(firstDateFor));
      const common = { kind: 'buy-in-notice', side: 'seller', obligation } as const;
      if (first && until && now.at <= until.value) {
        return [
          {
            ...common,
            nature: 'right',
            task: `Give notice to buy in ${obligation.id}, if it is not delivered`,
            at: until,
          },
        ];
      }
      if (!first || until || now.on >= first.value) return [];
      return [
        {
          ...common,
          nature: 'opening',
          task: `The first possible Buy-in Date for ${obligation.id}`,
          at: startOf(leg.book, first),
        },
      ];
    });
  },

  decide(entry, turn, window) {
    const portions = window.portions.filter((portion) => firstDateFor(portion).value <= entry.date);
    const objection = faultIn(entry.date, turn, window.portions) ?? excessOver({ ...window, portions }, entry.amount);
    if (objection) return objection;
    const lastDate = turn.book.calendar.after(entry.date, turn.book.terms.buyIn.periodDays, 'the Buy-in Date');
    return () => {
      const buyIn = { amount: entry.amount, date: entry.date, lastDate };
      for (const portion of take(portions, entry.amount)) portion.buyIn = buyIn;
    };
  },
});

function faultIn(date: LocalDate, { book, leg, when }: Turn, portions: readonly Portion[]): Objection | undefined {
  const { noticeDays } = book.terms.buyIn;
  const first = earliest(portions.map(firstDateFor));
  const last = lastBuyInDate(leg);
  if (!book.calendar.isBusinessDay(date))
    return refuse('not-a-business-day', `The Buy-in Date must be a Business Day, and ${formatDate(date)} is not one.`);
  if (first && date < first.value)
    return refuse('buy-in-date-early', `The first possible Buy-in Date is ${formatDate(first.value)}: ${first.why}.`);
  if (last && date > last.value)
    return refuse('buy-in-late', `Under these terms the last possible Buy-in Date is ${formatDate(last.value)}.`);
  const soonest = book.calendar.add(when.on, noticeDays);
  if (date >= soonest) return undefined;
  return refuse(
    'buy-in-short-notice',
    `Buyer is owed ${counted(noticeDays, 'Business Day')} of notice, so the Buy-in Date can be no sooner than ${formatDate(soonest)}.`,
  );
}

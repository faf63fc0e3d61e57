// Whether, and until when, what is open can be delivered.
import { addDays, formatDate, type LocalDate } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import type { Leg, Portion, Timing } from './model.js';
import { isInBuyInPeriod, isPlainLoan, loanStageOf, type Position } from './portions.js';
import { awaitingRate, type Deadline, type Objection, refuse } from './rule.js';
import { timetableOf } from './timetable.js';
import { called, earliest, endOf } from './timing.js';

/** Why a portion cannot be delivered at present. */
export function barTo(portion: Portion, when: Timing): Objection | undefined {
  const { id } = portion.line.obligation;
  const { valuationDate, lastPollDate, lastPermissibleDate } = timetableOf(portion.leg);
  if (loanStageOf(portion, when) === 'failed-loan') {
    const message = `${id} became a failed loan on ${formatDate(valuationDate.value)} and is to be settled in cash. It can be delivered again only if there is no Final Price by ${formatDate(lastPollDate.value)}.`;
    return refuse('loan-failed', message, 'cashSettlement');
  }
  if (portion.buyIn && isInBuyInPeriod(portion, when.on)) {
    const message = `Buyer's right to deliver the amount of ${id} under a buy-in is suspended until the end of ${formatDate(portion.buyIn.lastDate.value)}.`;
    return refuse('buy-in-running', message, 'buyIn');
  }
  if (portion.isImpossible && when.on > lastPermissibleDate.value) {
    const message = `The last day to deliver ${id} was ${formatDate(lastPermissibleDate.value)}. It is now to be settled in cash.`;
    return refuse('cash-settlement-applies', message, 'cashSettlement');
  }
  return undefined;
}

export function barToRest({ obligation, open, waiting }: Position, when: Timing): Objection | undefined {
  const bar = open.map((portion) => barTo(portion, when)).find(Boolean);
  return bar ?? (waiting.length > 0 ? awaitingRate(obligation) : undefined);
}

/** The last day on which a portion can be delivered before cash settlement or a buy-in takes over. */
export function lastChance(portion: Portion, now: Timing): Explained<LocalDate> | undefined {
  const { valuationDate, lastPermissibleDate } = timetableOf(portion.leg);
  const dayBefore = (date: LocalDate, what: string): Explained<LocalDate> | undefined =>
    now.on < date ? { value: addDays(date, -1), why: `before ${what}` } : undefined;
  if (portion.leg.book.terms.loans.cashSettled && isPlainLoan(portion, now.at)) {
    return dayBefore(valuationDate.value, `the loan fails, ${valuationDate.why}`);
  }
  if (portion.isImpossible) return now.on <= lastPermissibleDate.value ? lastPermissibleDate : undefined;
  return portion.buyIn && dayBefore(portion.buyIn.date, `the Buy-in Date, ${formatDate(portion.buyIn.date)}`);
}

export function deliveryDeadlines(leg: Leg, { obligation, open, waiting }: Position, now: Timing): Deadline[] {
  const { book } = leg;
  const free = open.filter((portion) => !barTo(portion, now));
  const common = { side: 'buyer', obligation } as const;
  const deadlines: Deadline[] = [];
  if (waiting.length > 0 || free.some((portion) => !portion.isImpossible)) {
    const at = endOf(book, called('the Physical Settlement Date', timetableOf(leg).physicalSettlementDate));
    deadlines.push({ ...common, kind: 'delivery', nature: 'duty', task: `Deliver ${obligation.id}`, at });
  }
  const last = earliest(free.flatMap((portion) => lastChance(portion, now) ?? []));
  if (last) {
    const task = `Last chance to deliver ${obligation.id}`;
    deadlines.push({ ...common, kind: 'last-delivery', nature: 'right', task, at: endOf(book, last) });
  }
  return deadlines;
}

// What time alone brings about. Each is true at its instant, whether or not anything was running to see it.
import { addDays, formatDate, formatIso, type Instant, type LocalDate, startOfDay } from '../../calendar/index.js';
import { formatMoney } from '../../money/index.js';
import type { Obligation } from '../formats/obligation.js';
import { ROLE } from '../formats/rast.js';
import type { EventView } from '../formats/view.js';
import type { Leg, Portion, Timing } from '../model.js';
import { isPlainLoan, obligationsOf } from '../portions.js';
import { finalNopsCutOff, nopsCutOff, timetableOf } from '../timetable.js';
import { buyInsOf } from './buy-ins.js';
import { expiryOf } from './chain.js';
import type { Progress } from './progress.js';
import { uniqueByKey } from './shared.js';

interface Event {
  readonly kind: EventView['kind'];
  readonly subject?: string;
  readonly at: Instant;
  readonly message: string;
}

export function eventViews(leg: Leg, progress: Progress, now: Timing): EventView[] {
  const views = [
    ...noticeEvents(leg, progress, now),
    ...obligationsOf(leg).flatMap((obligation) => [...deliveryEvents(leg, obligation, now)]),
    ...designationEvents(leg, now),
    ...buyInEvents(leg),
    ...paymentEvents(leg),
    ...terminationEvents(progress),
  ]
    .filter(({ at }) => at <= now.at)
    .sort((one, other) => one.at - other.at)
    .map(({ kind, subject, at, message }) => ({
      key: subject ? `${kind} ${subject}` : kind,
      kind,
      at: formatIso(at),
      message,
    }));
  return uniqueByKey(views);
}

function dayAfter(leg: Leg, date: LocalDate): Instant {
  return startOfDay(addDays(date, 1), leg.book.city);
}

function wasOpenAt({ line, closing }: Portion, at: Instant): boolean {
  return line.when.received < at && (closing?.at ?? at) >= at;
}

function* noticeEvents(leg: Leg, { shortfall, hasShortfallLapsed }: Progress, now: Timing): Iterable<Event> {
  const { book, lines } = leg;
  const cutOff = nopsCutOff(leg).value;
  if (now.at > cutOff && !lines.some((line) => line.specifiedBy === 'buyer' && !line.isReplacement)) {
    const message = `Buyer served no NOPS in time. Seller may specify the obligations until ${formatDate(book.finalNopsDate.value)}.`;
    yield { kind: 'nops-missed', at: cutOff, message };
  }
  if (!hasShortfallLapsed) return;
  const at = finalNopsCutOff(book).value;
  yield lines.length === 0
    ? {
        kind: 'lapsed',
        at,
        message: 'Neither party served a notice, so the RAST has lapsed with nothing to deliver or pay.',
      }
    : {
        kind: 'shortfall-lapsed',
        at,
        message: `The ${formatMoney(shortfall, book.terms.currency)} that nobody specified has lapsed.`,
      };
}

function* deliveryEvents(leg: Leg, obligation: Obligation, now: Timing): Iterable<Event> {
  const { physicalSettlementDate, valuationDate, lastPollDate } = timetableOf(leg);
  if (now.on <= physicalSettlementDate.value && now.on < valuationDate.value) return;
  const { id: subject } = obligation;
  const portions = leg.portions.filter(({ line }) => line.obligation === obligation);

  const overdueAt = dayAfter(leg, physicalSettlementDate.value);
  const waits = leg.lines.some(
    (line) => line.obligation === obligation && line.awaits && line.when.received < overdueAt,
  );
  if (waits || portions.some((portion) => wasOpenAt(portion, overdueAt))) {
    const message = `${subject} was not delivered in full by the Physical Settlement Date, ${formatDate(physicalSettlementDate.value)}.`;
    yield { kind: 'delivery-overdue', subject, at: overdueAt, message };
  }

  const hadFailedAt = (at: Instant): boolean =>
    leg.book.terms.loans.cashSettled && portions.some((portion) => wasOpenAt(portion, at) && isPlainLoan(portion, at));
  const failsAt = startOfDay(valuationDate.value, leg.book.city);
  if (hadFailedAt(failsAt)) {
    const message = `${subject} is a failed loan, to be settled in cash by a poll of dealers no later than ${formatDate(lastPollDate.value)}.`;
    yield { kind: 'loan-failed', subject, at: failsAt, message };
  }
  const unpricedAt = dayAfter(leg, lastPollDate.value);
  if (hadFailedAt(unpricedAt)) {
    const message = `${subject} has no Final Price, so the alternative procedure has begun. It may again be delivered.`;
    yield { kind: 'alternative-procedure', subject, at: unpricedAt, message };
  }
}

function* designationEvents(leg: Leg, now: Timing): Iterable<Event> {
  for (const designation of leg.designations) {
    const { side, obligation } = designation;
    const at = expiryOf(designation, leg, now);
    const subject = `${side} ${obligation.id}`;
    if (at === undefined) continue;
    yield {
      kind: 'designation-lapsed',
      subject,
      at,
      message: `${ROLE[side]}'s designation for ${obligation.id} has lapsed, and ${ROLE[side]} must perform itself.`,
    };
  }
}

function* buyInEvents(leg: Leg): Iterable<Event> {
  for (const [{ date, lastDate }, { obligation, portions }] of buyInsOf(leg)) {
    const at = dayAfter(leg, lastDate.value);
    const subject = `${obligation.id} ${date}`;
    if (!portions.some((portion) => wasOpenAt(portion, at))) continue;
    yield {
      kind: 'buy-in-ended',
      subject,
      at,
      message: `The Buy-in Period for ${obligation.id} has ended with some of it unpriced. Buyer may deliver again.`,
    };
  }
}

function* paymentEvents(leg: Leg): Iterable<Event> {
  for (const { id, payer, amount, due, paidAt } of leg.payments) {
    const at = dayAfter(leg, due.value);
    if ((paidAt ?? at) < at) continue;
    const payment = `${ROLE[payer]}'s payment of ${formatMoney(amount, leg.book.terms.currency)}`;
    yield {
      kind: 'payment-overdue',
      subject: id,
      at,
      message: `${payment} was not recorded as paid by ${formatDate(due.value)}.`,
    };
  }
}

function* terminationEvents({ termination }: Progress): Iterable<Event> {
  if (termination)
    yield {
      kind: 'terminated',
      at: termination.at,
      message: `The Termination Date is ${formatDate(termination.value)}.`,
    };
}

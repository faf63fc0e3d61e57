import { addDays, addMilliseconds, type Instant, instantOf, type LocalDate, startOfDay } from '../../calendar/index.js';
import type { RastView } from '../formats/view.js';
import { unsettledChainOf } from '../loans/poll.js';
import type { Leg, Portion, Timing } from '../model.js';
import { openPositions } from '../portions.js';
import { finalNopsCutOff, nopsCutOff, timetableOf } from '../timetable.js';
import { cutOffOn } from '../timing.js';
import type { Progress } from './progress.js';

/** The first instant after `now` at which the view could differ with no new entry. It may be early, but never late. */
export function nextChangeOf(
  leg: Leg,
  view: Pick<RastView, 'deadlines' | 'polls' | 'buyIns'>,
  progress: Progress,
  now: Timing,
): Instant | undefined {
  const { book } = leg;
  const positions = openPositions(leg);
  const lastInTime = [
    ...view.deadlines.map(({ at, nature }) => instantOf(Date.parse(at) - (nature === 'opening' ? 1 : 0))),
    ...(progress.shortfall.gt(0)
      ? [nopsCutOff(leg), cutOffOn(book, book.nopsDate), finalNopsCutOff(book)].map(({ value }) => value)
      : []),
  ];
  // A poll or a round of offers must be done in one day, and starts afresh on the next.
  const isAsking = view.polls.length > 0 || view.buyIns.some(({ status }) => status === 'running');
  const days = [
    ...(isAsking ? [addDays(now.on, 1)] : []),
    ...(positions.length > 0 ? settlementDays(leg) : []),
    ...positions.flatMap(({ open }) => open.flatMap(turningDays)),
  ];
  const instants = [
    ...lastInTime.map((at) => addMilliseconds(at, 1)),
    ...days.map((day) => startOfDay(day, book.city)),
    ...positions.flatMap(({ obligation }) => [obligation.removedAt, obligation.supplement?.at]),
    progress.termination?.at,
  ].filter((at): at is Instant => at !== undefined && at > now.at);
  return instants.length > 0 ? instantOf(Math.min(...instants)) : undefined;
}

function settlementDays(leg: Leg): LocalDate[] {
  const { value } = timetableOf(leg).physicalSettlementDate;
  return [value, addDays(value, 1)];
}

function turningDays(portion: Portion): LocalDate[] {
  const { leg, line, buyIn, isImpossible } = portion;
  const loanTimetables =
    line.obligation.type === 'loan' ? unsettledChainOf(portion).map((member) => timetableOf(member.leg)) : [];
  return [
    ...loanTimetables.flatMap(({ valuationDate, lastPollDate }) => [
      valuationDate.value,
      addDays(lastPollDate.value, 1),
    ]),
    ...(buyIn ? [buyIn.date, addDays(buyIn.lastDate.value, 1)] : []),
    ...(isImpossible ? [addDays(timetableOf(leg).lastPermissibleDate.value, 1)] : []),
  ];
}

import { formatDate, type Instant, instantOf, type LocalDate, startOfDay } from '../../calendar/index.js';
import type { Explained } from '../../input/index.js';
import { Decimal } from '../../money/index.js';
import type { RastStatus } from '../formats/view.js';
import { unspecifiedAmount } from '../lines.js';
import type { Closing, Leg, Timing } from '../model.js';
import { openPositions } from '../portions.js';
import { finalNopsCutOff, nopsCutOff } from '../timetable.js';

export interface Progress {
  readonly status: RastStatus;
  /** What nobody has specified, and whether it is too late to. */
  readonly shortfall: Decimal;
  readonly hasShortfallLapsed: boolean;
  readonly termination: Termination | undefined;
}

export interface Termination extends Explained<LocalDate> {
  /** When the RAST ends: once the date has come, and all is known. */
  readonly at: Instant;
}

const LAST_STEP: Readonly<Record<Exclude<Closing['how'], 'replaced'>, string>> = {
  delivered: 'The day of the last delivery, actual or deemed',
  'cash-settled': 'The last Cash Settlement Date',
  'bought-in': 'The day on which the last bonds bought in are deemed delivered',
};

export function progressOf(leg: Leg, now: Timing): Progress {
  const shortfall = Decimal.max(unspecifiedAmount(leg), 0);
  const isWindowShut = now.at > finalNopsCutOff(leg.book).value;
  const hasShortfallLapsed = isWindowShut && shortfall.gt(0) && leg.lines.every((line) => line.value);
  const isDone = openPositions(leg).length === 0 && (shortfall.isZero() || hasShortfallLapsed);
  const termination = isDone ? terminationOf(leg, hasShortfallLapsed) : undefined;
  return { status: statusOf(leg, now, termination), shortfall, hasShortfallLapsed, termination };
}

function statusOf(leg: Leg, now: Timing, termination: Termination | undefined): RastStatus {
  if (leg.lines.length > 0) return termination && termination.at <= now.at ? 'settled' : 'in-settlement';
  if (termination) return 'lapsed';
  return now.at > nopsCutOff(leg).value ? 'awaiting-seller-notice' : 'awaiting-nops';
}

function terminationOf({ book, portions, lines }: Leg, hasShortfallLapsed: boolean): Termination | undefined {
  const ends: Termination[] = portions.flatMap(({ closing }) =>
    closing && closing.how !== 'replaced' ? [{ value: closing.on, why: LAST_STEP[closing.how], at: closing.at }] : [],
  );
  if (hasShortfallLapsed) {
    const what = lines.length > 0 ? 'the part that nobody specified lapsed' : 'neither party had served a notice';
    const { value } = book.finalNopsDate;
    ends.push({ value, why: `The Final NOPS Date: by ${formatDate(value)} ${what}`, at: finalNopsCutOff(book).value });
  }
  const last = ends.toSorted((one, other) => (one.value < other.value ? -1 : 1)).at(-1);
  return last && { ...last, at: instantOf(Math.max(startOfDay(last.value, book.city), ...ends.map(({ at }) => at))) };
}

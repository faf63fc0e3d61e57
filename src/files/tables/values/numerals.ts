import { Decimal } from '../../../money/index.js';
import type { NumberCell } from '../sheet.js';
import type { Fault } from './value-type.js';

export type Mark = 'point' | 'comma';

/** What a numeral comes to under each decimal mark, where it is well formed under that mark. */
export type Readings = Readonly<Record<Mark, string | undefined>>;

// Thousands are grouped by one sign throughout. India groups by twos above the first thousand.
const WELL_FORMED: Readonly<Record<Mark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};

export function readingsOf(numeral: string): Readings {
  const under = (mark: Mark): string | undefined => {
    const [, whole, , fraction = ''] = WELL_FORMED[mark].exec(numeral) ?? [];
    return whole === undefined || whole + fraction === '' ? undefined : `0${whole.replace(/\D/g, '')}.${fraction}0`;
  };
  return { point: under('point'), comma: under('comma') };
}

/** The marks that some numeral of the column cannot do without. */
export function marksShownBy(all: Iterable<Readings>): Set<Mark> {
  const marks = new Set<Mark>();
  for (const { point, comma } of all) {
    if ((point === undefined) !== (comma === undefined)) marks.add(point === undefined ? 'comma' : 'point');
  }
  return marks;
}

/** A spreadsheet keeps 15 digits. A number that fills them all has probably lost some. */
export const EXACT_DIGITS = 14;

/** The number that was typed or calculated: 40.630000000000003 is how a workbook stores 40.63. */
export function numberIn({ digits, format }: NumberCell): Decimal | Fault {
  if (format === 'date') return { fault: 'is formatted as a date, where a number is expected.' };
  const stored = new Decimal(digits);
  const meant = stored.toSignificantDigits(15);
  if (meant.precision() <= EXACT_DIGITS && meant.abs().lt(1e15) && meant.minus(stored).abs().lt(0.001)) return meant;
  return { fault: 'has more digits than a workbook keeps exactly. Round it there, or enter it as text.' };
}

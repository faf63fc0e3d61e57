import { Decimal } from '../../../money/index.js';
import { numberIn } from './numerals.js';
import {
  type ColumnContext,
  type Fault,
  type FilledCell,
  narrowed,
  type Reading,
  type ValueType,
} from './value-type.js';

const PER_CENT = /^(in )?(%|per ?cent|pct|points?|pts)( of par| p\.?a\.?)?$/i;
const BASIS_POINTS = /^(in )?(bps?|basis points?)$/i;

interface Percentage {
  readonly number: Decimal;
  /** Whether the cell leaves open what the number is a count of. */
  readonly isBare: boolean;
}

/** No price or rate runs into thousands, so either mark is the decimal one: 40.625 and 40,625 are the same. */
function percentageOf(cell: FilledCell): Percentage | Fault {
  if (typeof cell !== 'string') {
    const number = numberIn(cell);
    if ('fault' in number) return number;
    return cell.format === 'percent' ? { number: number.times(100), isBare: false } : { number, isBare: true };
  }
  const spelled = narrowed(cell.slice(0, 60)).replace(/[¼-¾⅛-⅞]/, (sign) => ` ${sign.normalize('NFKC')}`);
  const [, figure = '', unit = ''] = /^(.*?) *([%a-z][a-z .%]*)?$/i.exec(spelled.trim()) ?? [];
  const number = cell.length <= 60 ? (decimalOf(figure) ?? fractionOf(figure)) : undefined;
  if (number && BASIS_POINTS.test(unit)) return { number: number.div(100), isBare: false };
  if (number && (unit === '' || PER_CENT.test(unit))) return { number, isBare: unit === '' && !/[/⁄]/.test(figure) };
  return { fault: 'is not a percentage, such as 40.625, 40.625% or 40 5/8.' };
}

function decimalOf(figure: string): Decimal | undefined {
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,2})?$/i.test(figure)
    ? new Decimal(figure.replace(',', '.'))
    : undefined;
}

/** Halves down to 256ths, as prices are quoted. Any other denominator is more likely a date. */
function fractionOf(figure: string): Decimal | undefined {
  const [, whole = '0', above, below] = /^(?:(\d+)[ -]+)?(\d+)[/⁄](2|4|8|16|32|64|128|256)$/.exec(figure) ?? [];
  if (above === undefined || below === undefined || Number(above) >= Number(below)) return undefined;
  return new Decimal(above).div(below).plus(whole);
}

function reader({ cells, unit, options }: ColumnContext, tooHigh: number): (cell: FilledCell) => Reading {
  const bare = cells.map(percentageOf).flatMap((each) => ('fault' in each || !each.isBare ? [] : each.number));
  const mayBeFractions = unit === '' && bare.every((number) => number.lt(1));

  return (cell) => {
    const read = percentageOf(cell);
    if ('fault' in read) return read;
    const { number, isBare } = read;
    if (!isBare || number.isZero()) return { value: number.toFixed() };
    if (BASIS_POINTS.test(unit)) return { value: number.div(100).toFixed() };
    if (unit === '' && options.percent === 'fractions') return { value: number.times(100).toFixed() };
    if (options.percent === 'points') return { value: number.toFixed() };
    if (mayBeFractions && number.isPositive() && number.lt(1)) {
      const fault = `could be ${number.toFixed()}% or ${number.times(100).toFixed()}%.`;
      return { fault, settledBy: { option: 'percent', values: ['points', 'fractions'] } };
    }
    if (number.lt(tooHigh) || unit !== '') return { value: number.toFixed() };
    return {
      fault: `is very high for a percentage. Write ${number.toFixed()}bp or ${number.toFixed()}%, whichever is meant.`,
    };
  };
}

function percentage(name: string, tooHigh: number): ValueType {
  return {
    name,
    written: 'number',
    takesUnit: (unit) => PER_CENT.test(unit) || BASIS_POINTS.test(unit),
    reader: (column) => reader(column, tooHigh),
  };
}

/** In per cent of par. */
export const priceValue = percentage('price', 1000);

/** In per cent a year. The standard coupons of 25, 100 and 500 basis points are often typed bare. */
export const couponValue = percentage('rate a year', 25);

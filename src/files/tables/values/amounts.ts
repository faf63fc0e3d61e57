import { currency, Decimal, formatNumber } from '../../../money/index.js';
import { type Mark, marksShownBy, numberIn, type Readings, readingsOf } from './numerals.js';
import {
  type ColumnContext,
  type Fault,
  type FilledCell,
  narrowed,
  type Reading,
  type ValueType,
} from './value-type.js';

const POWERS: readonly [RegExp, number][] = [
  [/^(k|thousands?|'?000'?s?)$/i, 3],
  [/^(m|mm|mn|mln|mio|millions?)$/i, 6],
  [/^(b|bn|billions?)$/i, 9],
];

/** The currencies that each sign may stand for. */
const SIGNS: Readonly<Record<string, RegExp>> = {
  '€': /EUR/,
  '£': /GBP/,
  '¥': /JPY|CNY/,
  $: /USD|CAD|AUD|NZD|HKD|SGD|MXN/,
  US$: /USD/,
};

export function isWrittenFor(written: string, code: string): boolean {
  return written === code || (SIGNS[written]?.test(code) ?? false);
}

interface Unit {
  readonly power?: number;
  readonly currency?: string;
}

/** "EUR", "mm", "€m", "in millions of USD". Undefined for any other words. */
function unitOf(words: string): Unit | undefined {
  let unit: Unit = {};
  for (const word of words.match(/US\$|[€£¥$]|[^\s€£¥$,.]+/g) ?? []) {
    const power = POWERS.find(([pattern]) => pattern.test(word))?.[1];
    const isCurrency = Object.hasOwn(SIGNS, word) || currency.safeParse(word.toUpperCase()).success;
    if (power !== undefined && unit.power === undefined) unit = { ...unit, power };
    else if (isCurrency && unit.currency === undefined) unit = { ...unit, currency: word.toUpperCase() };
    else if (!/^(in|of)$/i.test(word)) return undefined;
  }
  return unit;
}

interface Figure extends Unit {
  readonly readings: Readings;
  readonly isNegative: boolean;
  readonly exponent: number;
}

const FIGURE = /^([+-]?)([^\d.,+-]{0,5})([+-]?)([\d.,][\d.,'’ ]*?)(?:e([+-]?\d{1,2}))?([^\d.,][^\d]*)?$/i;

function figureOf(text: string): Figure | undefined {
  const signed = narrowed(text).replace(/^\((.*)\)$/, '-$1');
  const parts = signed.length <= 60 ? FIGURE.exec(signed) : null;
  if (!parts) return undefined;
  const [, sign = '', before = '', innerSign = '', numeral = '', exponent = '0', after = ''] = parts;
  const unit = unitOf(`${before} ${after}`);
  const readings = readingsOf(numeral);
  const isSound = (readings.point ?? readings.comma) !== undefined && !(sign && innerSign) && !unitOf(before)?.power;
  return unit && isSound
    ? { ...unit, readings, isNegative: sign + innerSign === '-', exponent: Number(exponent) }
    : undefined;
}

function reader(column: ColumnContext, isMoney: boolean): (cell: FilledCell) => Reading {
  const heading = unitOf(column.unit) ?? {};
  const texts = column.cells.filter((cell) => typeof cell === 'string');
  const figures = new Map([...new Set(texts)].map((text) => [text, figureOf(text)]));
  const marks = marksShownBy([...figures.values()].flatMap((figure) => figure?.readings ?? []));
  // Where MM is a million, bond desks write M for a thousand.
  const hasRomanThousands = texts.some((text) => /\d ?MM\b/.test(text));

  const scaled = (number: Decimal, own: Unit): Reading => {
    const written = own.currency ?? heading.currency;
    const value = number.times(`1e${own.power ?? heading.power ?? 0}`).toFixed();
    return written === undefined ? { value } : { value, currency: written };
  };
  return (cell) => {
    if (typeof cell !== 'string') {
      const number = cell.format === 'percent' ? { fault: 'is formatted as a percentage.' } : numberIn(cell);
      return 'fault' in number ? number : scaled(number, {});
    }
    const figure = figures.get(cell) ?? figureOf(cell);
    if (!figure || (!isMoney && (figure.power ?? figure.currency) !== undefined)) {
      return { fault: `is not ${isMoney ? 'an amount, such as 5,000,000 or 5m' : 'a number'}.` };
    }
    if (hasRomanThousands && /\d ?M\b/.test(cell)) {
      return { fault: 'could be thousands or millions, as the column also has MM. Write it in full.' };
    }
    const digits = digitsOf(figure, marks, column, isMoney);
    if (typeof digits !== 'string') return digits;
    return scaled(new Decimal(`${figure.isNegative ? '-' : ''}${digits}e${figure.exponent}`), figure);
  };
}

function digitsOf(
  figure: Figure,
  marks: Set<Mark>,
  { options, separator, unit }: ColumnContext,
  isMoney: boolean,
): string | Fault {
  const { point, comma } = figure.readings;
  if (options.decimal)
    return figure.readings[options.decimal] ?? { fault: `is not written with a decimal ${options.decimal}.` };
  if (point === undefined || comma === undefined || point === comma) return point ?? comma ?? '0';
  if (marks.size === 1) return marks.has('point') ? point : comma;

  // Commas separate a file only where the decimal mark is a point. That does not make money have three places.
  const isScaled = (figure.power ?? unitOf(unit)?.power) !== undefined;
  if (marks.size === 0 && separator === ',' && (!isMoney || isScaled || point.endsWith('.0'))) return point;
  const [withPoint, withComma] = [point, comma].map((digits) => formatNumber(new Decimal(digits)).replaceAll(',', ' '));
  return {
    fault: `could be ${withPoint ?? ''} (with a decimal point) or ${withComma ?? ''} (with a decimal comma).`,
    settledBy: { option: 'decimal', values: ['point', 'comma'] },
  };
}

export const amountValue: ValueType = {
  name: 'amount',
  written: 'amount',
  takesUnit: (unit) => unitOf(unit) !== undefined,
  reader: (column) => reader(column, true),
};

/** A currency rate, or another plain number. */
export const numberValue: ValueType = {
  name: 'number',
  written: 'number',
  takesUnit: () => false,
  reader: (column) => reader(column, false),
};

export const wholeValue: ValueType = {
  ...numberValue,
  name: 'whole number',
  reader(column) {
    const read = reader(column, false);
    return (cell) => {
      const reading = read(cell);
      if ('fault' in reading) return reading;
      return /^-?\d{1,15}$/.test(String(reading.value))
        ? { value: Number(reading.value) }
        : { fault: 'is not a whole number.' };
    };
  },
};

// Numbers as people type them into a spreadsheet. What could mean two things is refused, never guessed.
import { Decimal } from 'decimal.js';

export type Typed =
  { readonly value: string; readonly fault?: undefined } | { readonly value?: undefined; readonly fault: string };

const Exact = Decimal.clone({ precision: 60 });

const SCALES: Readonly<Record<string, number>> = { k: 3, m: 6, mm: 6, mn: 6, bn: 9 };

/** `5m`, `2.5mm`, `1,000,000.00`, `1.000.000,00`, `1 000 000`, `EUR 5,000,000`. */
export function readAmount(typed: string, currency?: string): Typed {
  const [, code, digits, scale] = /^(?:([a-z]{3})\s*)?([\d.,'\s]+?)\s*(k|mm|mn|m|bn)?$/i.exec(typed.trim()) ?? [];
  if (digits === undefined) return { fault: 'Type an amount, such as 5m or 5,000,000.' };
  if (code && currency && code.toUpperCase() !== currency) return { fault: `This amount is in ${currency}.` };
  if (!scale && /^[1-9]\d{0,2}\.\d{3}$/.test(digits)) {
    return { fault: `${digits} could be read two ways. Type ${digits.replace('.', '')} if you mean thousands.` };
  }
  const plain = withoutGrouping(digits, scale !== undefined);
  if (plain === undefined) return { fault: 'The separators are out of place.' };
  return { value: new Exact(plain).times(10 ** (SCALES[scale?.toLowerCase() ?? ''] ?? 0)).toFixed() };
}

function withoutGrouping(digits: string, isScaled: boolean): string | undefined {
  if (/^\d+(\.\d+)?$/.test(digits)) return digits;
  // "1,250m" is 1.25 million to some and 1,250 million to others.
  if (isScaled && /^\d+,\d{3}$/.test(digits)) return undefined;
  const [, whole, mark, point, fraction = '0'] =
    /^([1-9]\d{0,2}([.,'\s])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(digits) ?? [];
  if (whole !== undefined) return mark === point ? undefined : `${whole.replace(/\D/g, '')}.${fraction}`;
  return /^\d+,\d{1,2}$/.test(digits) ? digits.replace(',', '.') : undefined;
}

/** `40.625`, `40,625%`, `40 5/8`. Also serves for a currency rate. */
export function readPrice(typed: string): Typed {
  const text = typed.trim().replace(/\s*%$/, '');
  if (/^\d+([.,]\d+)?$/.test(text)) return { value: new Exact(text.replace(',', '.')).toFixed() };
  const [, whole = '0', over, under] = /^(?:(\d+)[ -])?(\d+)\/(2|4|8|16|32|64)$/.exec(text) ?? [];
  if (over && under && Number(over) < Number(under)) return { value: new Exact(over).div(under).plus(whole).toFixed() };
  return { fault: 'Type a number, such as 40.625 or 40 5/8.' };
}

import { z } from 'zod';
import { Decimal } from './decimal.js';

// ISO 4217 minor units other than two. `Intl` gives cash conventions, which differ from those and between versions of Node.
const NO_MINOR_UNIT = 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF'.split(' ');
const THREE_PLACES = 'BHD IQD JOD KWD LYD OMR TND'.split(' ');

const KNOWN = new Set(Intl.supportedValuesOf('currency'));

export const currency = z.string().refine((code) => KNOWN.has(code), 'expected an ISO currency code such as EUR');
export type Currency = z.infer<typeof currency>;

export function minorUnitsOf(code: Currency): number {
  if (NO_MINOR_UNIT.includes(code)) return 0;
  return THREE_PLACES.includes(code) ? 3 : 2;
}

/** Half up, to the minor unit. Call it once, at the end of a calculation. */
export function roundMoney(value: Decimal, code: Currency): Decimal {
  return value.toDecimalPlaces(minorUnitsOf(code), Decimal.ROUND_HALF_UP);
}

/** For JSON and columns: "3800000.00". */
export function moneyText(value: Decimal, code: Currency): string {
  return roundMoney(value, code).toFixed(minorUnitsOf(code));
}

/** For people: "1,250,000.5". */
export function formatNumber(value: Decimal | string): string {
  const digits = typeof value === 'string' ? value : value.toFixed();
  return digits.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** For people: "EUR 3,800,000", or "EUR 125,000.01" where there are cents. */
export function formatMoney(value: Decimal | string, code: Currency): string {
  return `${code} ${formatNumber(moneyText(new Decimal(value), code).replace(/\.0+$/, ''))}`;
}

/** For people: "40.625%". */
export function formatPrice(value: Decimal | string): string {
  return `${new Decimal(value).toDecimalPlaces(6).toFixed()}%`;
}

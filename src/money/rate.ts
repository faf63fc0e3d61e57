import { z } from 'zod';
import { type Currency, currency } from './currency.js';
import { type Decimal, positiveDecimal } from './decimal.js';

export const rateFields = { base: currency, quote: currency, rate: positiveDecimal };

/** One `base` buys `rate` of `quote`. */
export const currencyRate = z
  .strictObject(rateFields)
  .refine(({ base, quote }) => base !== quote, 'a rate is between two different currencies');
export type CurrencyRate = z.infer<typeof currencyRate>;

/** Whether the rate is between these two currencies, in either direction. */
export function isRateBetween(rate: Pick<CurrencyRate, 'base' | 'quote'>, one: Currency, other: Currency): boolean {
  return (rate.base === one && rate.quote === other) || (rate.base === other && rate.quote === one);
}

/** Converts into the rate's other currency, unrounded. It divides rather than inverts, so an exact result stays exact. */
export function convert(value: Decimal, from: Currency, rate: CurrencyRate): Decimal {
  if (from === rate.base) return value.times(rate.rate);
  if (from === rate.quote) return value.div(rate.rate);
  throw new RangeError(`${formatRate(rate)} does not convert ${from}`);
}

/** "1 EUR = 1.04 USD". */
export function formatRate({ base, quote, rate }: CurrencyRate): string {
  return `1 ${base} = ${rate.toFixed()} ${quote}`;
}

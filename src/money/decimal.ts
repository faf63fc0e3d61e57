import { Decimal as SharedDecimal } from 'decimal.js';
import { z } from 'zod';

/** Our own configuration, which another user of decimal.js in the same process cannot change. */
export const Decimal = SharedDecimal.clone({
  precision: 60,
  rounding: SharedDecimal.ROUND_HALF_UP,
  toExpNeg: -100,
  toExpPos: 100,
});
export type Decimal = SharedDecimal;

export const ZERO: Decimal = new Decimal(0);

export function sum(values: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => Decimal): Decimal {
  return items.reduce((total, item) => total.plus(valueOf(item)), ZERO);
}

/** `amount` at a price in per cent. */
export function percentOf(amount: Decimal, percent: Decimal): Decimal {
  return amount.times(percent).div(100);
}

const EXPECTED = 'expected a decimal in quotes, such as "5000000" or "40.625", of at most 18 digits and 12 places';

/** A decimal as it stands in JSON. A JSON number is refused, because it may already have been rounded. */
export const decimalText = z
  .string({ error: EXPECTED })
  .regex(/^-?\d{1,18}(\.\d{1,12})?$/, { error: EXPECTED, abort: true });

// A large file repeats a few prices and amounts, and a Decimal never changes, so equal texts share one.
const MOST_REMEMBERED = 20_000;
const parsed = new Map<string, Decimal>();

function decimalOf(text: string): Decimal {
  let value = parsed.get(text);
  if (!value) {
    if (parsed.size >= MOST_REMEMBERED) parsed.clear();
    value = new Decimal(text);
    parsed.set(text, value);
  }
  return value;
}

function decimalFrom(source: z.ZodString): z.ZodCodec<z.ZodString, z.ZodCustom<Decimal, Decimal>> {
  return z.codec(
    source,
    z.custom<Decimal>((value) => Decimal.isDecimal(value)),
    { decode: decimalOf, encode: (value) => value.toFixed() },
  );
}

export const nonNegativeDecimal = decimalFrom(
  decimalText.refine((value) => !value.startsWith('-'), { error: 'it cannot be below zero', abort: true }),
);

export const positiveDecimal = decimalFrom(
  decimalText.refine((value) => /^[\d.]*[1-9]/.test(value), { error: 'it must be above zero', abort: true }),
);

/** An amount above zero. */
export const amount = positiveDecimal;

/** A price in per cent of principal. */
export const price = nonNegativeDecimal;

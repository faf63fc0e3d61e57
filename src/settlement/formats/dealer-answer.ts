import { name } from '../../input/index.js';
import { amount, price } from '../../money/index.js';

/** A dealer that was asked. One that declined gives neither price nor amount. */
export const dealerAnswer = { dealer: name, price: price.optional(), amount: amount.optional() };

export function allOrNone(...values: unknown[]): boolean {
  return values.every((value) => value === undefined) || values.every((value) => value !== undefined);
}

import { type Currency, type Decimal, minorUnitsOf, padded } from '../../money/index.js';

/** A principal amount for JSON. It is never rounded, since users state it and we do not. */
export function principalText(amount: Decimal, currency: Currency): string {
  return padded(amount, minorUnitsOf(currency));
}

/** Several lines or designations may share one deadline or event. */
export function uniqueByKey<View extends { readonly key: string }>(views: readonly View[]): View[] {
  if (views.length < 2) return [...views];
  return [...new Map(views.map((view) => [view.key, view])).values()];
}

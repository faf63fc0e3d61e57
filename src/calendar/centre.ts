import type { City } from './city-time.js';
import type { LocalDate } from './local-date.js';

/** A place or payment system whose banks close on the same days. */
export interface Centre extends City {
  readonly code: string;
  /** Outside these years the closures are a forecast, and dates that depend on them are provisional. */
  readonly knownYears: { readonly from: number; readonly to: number };
  /** May include weekend days, which are closed in any case. */
  closuresIn(year: number): readonly LocalDate[];
}

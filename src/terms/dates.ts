import { type Calendars, formatDate, type LocalDate } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import type { Terms } from './terms.js';

/** The day on which covered trades settle, given the day on which the Auction Final Price was determined. */
export function auctionSettlementDate(terms: Terms, calendars: Calendars, pricedOn: LocalDate): Explained<LocalDate> {
  const calendar = calendars.of(terms.city);
  const { businessDays, notBefore } = terms.auctionSettlementDate;
  const counted = calendar.after(pricedOn, businessDays ?? 0, 'the day the Auction Final Price was determined');
  if (notBefore === null || calendar.following(notBefore) < counted.value) return counted;
  return {
    value: calendar.following(notBefore),
    why: `The date fixed by the terms, ${formatDate(notBefore)}, or the next ${calendar.name} Business Day`,
  };
}

/** The day whose currency rates an auction held on `heldOn` uses. */
export function currencyFixingDate(terms: Terms, calendars: Calendars, heldOn: LocalDate): Explained<LocalDate> {
  return calendars.of(terms.city).after(heldOn, -terms.currencyFixingDays, 'the day of the auction');
}

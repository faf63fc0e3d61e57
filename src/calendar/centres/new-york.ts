import type { Centre } from '../centre.js';
import { addDays, dateOf, type LocalDate, Weekday, weekdayOf } from '../local-date.js';
import { lastMonday, nthMonday, nthWeekday } from './holiday-rules.js';

/** The Federal Reserve closes on the Monday after a Sunday holiday, but stays open on the Friday before a Saturday one. */
function observed(holiday: LocalDate): LocalDate {
  return weekdayOf(holiday) === Weekday.sunday ? addDays(holiday, 1) : holiday;
}

export const newYork: Centre = {
  code: 'USNY',
  name: 'New York',
  zone: 'America/New_York',
  knownYears: { from: 2008, to: 2030 },
  closuresIn: (year) => [
    observed(dateOf(year, 1, 1)),
    nthMonday(year, 1, 3), // Martin Luther King Jr. Day
    nthMonday(year, 2, 3), // Washington's Birthday
    lastMonday(year, 5), // Memorial Day
    ...(year >= 2022 ? [observed(dateOf(year, 6, 19))] : []), // Juneteenth
    observed(dateOf(year, 7, 4)),
    nthMonday(year, 9, 1), // Labor Day
    nthMonday(year, 10, 2), // Columbus Day
    observed(dateOf(year, 11, 11)), // Veterans Day
    nthWeekday(year, 11, Weekday.thursday, 4), // Thanksgiving
    observed(dateOf(year, 12, 25)),
  ],
};

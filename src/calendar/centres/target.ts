import type { Centre } from '../centre.js';
import { dateOf } from '../local-date.js';
import { easterHolidays } from './holiday-rules.js';

/** The euro payment system. A holiday that falls on a weekend is not made up. */
export const target: Centre = {
  code: 'EUTA',
  name: 'TARGET',
  zone: 'Europe/Berlin',
  knownYears: { from: 2008, to: 2030 },
  closuresIn: (year) => [
    dateOf(year, 1, 1),
    ...easterHolidays(year),
    dateOf(year, 5, 1),
    dateOf(year, 12, 25),
    dateOf(year, 12, 26),
  ],
};

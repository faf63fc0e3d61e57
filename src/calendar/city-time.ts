import { DateTime, IANAZone } from 'luxon';
import { z } from 'zod';
import { addMilliseconds, type Instant, instantOf } from './instant.js';
import { addDays, dateOf, formatDate, type LocalDate } from './local-date.js';

/** A time on the clock of some city, as `HH:MM`. */
export const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'expected a time of day as HH:MM');
export type TimeOfDay = z.infer<typeof timeOfDay>;

export const timeZone = z
  .string()
  .max(64)
  .refine((zone) => IANAZone.isValidZone(zone), 'expected a time zone such as Europe/London');

export interface City {
  readonly name: string;
  readonly zone: string;
}

// A zone look-up costs more than all the rest of a rule, and a book asks for the same few again and again.
const MOST_REMEMBERED = 50_000;
const instants = new Map<string, Instant>();

export function atCityTime(date: LocalDate, time: TimeOfDay, city: Pick<City, 'zone'>): Instant {
  const key = `${date}T${time} ${city.zone}`;
  let moment = instants.get(key);
  if (moment === undefined) {
    if (instants.size >= MOST_REMEMBERED) instants.clear();
    moment = instantOf(DateTime.fromISO(`${date}T${time}`, { zone: city.zone }).toMillis());
    instants.set(key, moment);
  }
  return moment;
}

export function startOfDay(date: LocalDate, city: Pick<City, 'zone'>): Instant {
  return atCityTime(date, '00:00', city);
}

/** The day's last millisecond: a deadline is the last instant that is still in time. */
export function endOfDay(date: LocalDate, city: Pick<City, 'zone'>): Instant {
  return addMilliseconds(startOfDay(addDays(date, 1), city), -1);
}

export function dateInCity(moment: Instant, city: Pick<City, 'zone'>): LocalDate {
  const utc = new Date(moment);
  const date = dateOf(utc.getUTCFullYear(), utc.getUTCMonth() + 1, utc.getUTCDate());
  if (moment < startOfDay(date, city)) return addDays(date, -1);
  return moment > endOfDay(date, city) ? addDays(date, 1) : date;
}

export function timeInCity(moment: Instant, city: Pick<City, 'zone'>): TimeOfDay {
  return DateTime.fromMillis(moment, { zone: city.zone, locale: 'en-GB' }).toFormat('HH:mm');
}

/** "16:00 London on 17 Jan 2025", with the seconds where they could matter. */
export function formatCityTime(moment: Instant, city: City): string {
  const date = dateInCity(moment, city);
  if (moment === endOfDay(date, city)) return `the end of ${formatDate(date)} in ${city.name}`;
  const time = DateTime.fromMillis(moment, { zone: city.zone, locale: 'en-GB' }).toISOTime({
    includeOffset: false,
    suppressSeconds: true,
    suppressMilliseconds: true,
  });
  return `${time ?? ''} ${city.name} on ${formatDate(date)}`;
}

import { atCityTime, dateInCity, endOfDay, type Instant, type LocalDate, startOfDay } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import type { Book, Timing } from './model.js';

export type Nature = 'notice' | 'fact';

/** A fact counts at its own time. So does a notice by the cut-off on a Business Day; any other, from the start of the next. */
export function timingOf(book: Book, nature: Nature, received: Instant): Timing {
  const on = dateInCity(received, book.city);
  const isInHours = (): boolean =>
    book.calendar.isBusinessDay(on) && received <= atCityTime(on, book.terms.noticeCutOff, book.city);
  if (nature === 'fact' || isInHours()) return { received, at: received, on };
  const next = book.calendar.add(on, 1);
  return { received, at: startOfDay(next, book.city), on: next };
}

/** When a notice, and when a fact, would count if it came at the as-of instant. */
export type Now = Readonly<Record<Nature, Timing>>;

export function nowAt(book: Book, asOf: Instant): Now {
  return { notice: timingOf(book, 'notice', asOf), fact: timingOf(book, 'fact', asOf) };
}

/** The last instant at which a notice can arrive and still take effect on `date`. */
export function cutOffOn(book: Book, date: Explained<LocalDate>, time = book.terms.noticeCutOff): Explained<Instant> {
  return { value: atCityTime(date.value, time, book.city), why: `${time} ${book.city.name}, ${date.why}` };
}

export function endOf(book: Book, date: Explained<LocalDate>): Explained<Instant> {
  return { value: endOfDay(date.value, book.city), why: `The end of the day in ${book.city.name}, ${date.why}` };
}

export function startOf(book: Book, date: Explained<LocalDate>): Explained<Instant> {
  return { value: startOfDay(date.value, book.city), why: `The start of the day in ${book.city.name}, ${date.why}` };
}

/** Puts a date's own name in front of how it was reached. */
export function called(name: string, date: Explained<LocalDate>): Explained<LocalDate> {
  return { value: date.value, why: `on ${name}: ${date.why}` };
}

export function earliest<Value extends string | number>(
  values: readonly Explained<Value>[],
): Explained<Value> | undefined {
  return values.reduce<Explained<Value> | undefined>(
    (first, next) => (first && first.value <= next.value ? first : next),
    undefined,
  );
}

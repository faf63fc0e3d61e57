import { z } from 'zod';

/** A moment, as milliseconds since 1970 UTC, so that `<` and `===` compare moments. */
export type Instant = number & z.$brand<'Instant'>;

const LAST_INSTANT = Date.UTC(2200, 0, 1);
const isoDateTime = z.iso.datetime({ offset: true });

export function instantOf(moment: Date | number): Instant {
  return Number(moment) as Instant;
}

export function addMilliseconds(moment: Instant, milliseconds: number): Instant {
  return instantOf(moment + milliseconds);
}

// The RASTs of an auction share their deadlines, and printing an instant is slow.
const MOST_REMEMBERED = 5000;
const printed = new Map<Instant, string>();

export function formatIso(moment: Instant): string {
  let text = printed.get(moment);
  if (text === undefined) {
    if (printed.size >= MOST_REMEMBERED) printed.clear();
    text = new Date(moment).toISOString().replace('.000Z', 'Z');
    printed.set(moment, text);
  }
  return text;
}

/** An instant as it stands in JSON. One with no offset would be a guess, and is refused. */
export const instantText = z
  .string()
  .refine((value) => isoDateTime.safeParse(inFull(value)).success, {
    error: 'expected a date and time with an offset, such as 2025-01-17T16:00:00Z',
    abort: true,
  })
  .refine(
    (value) => Date.parse(inFull(value)) >= 0 && Date.parse(inFull(value)) < LAST_INSTANT,
    'expected a year from 1970 to 2199',
  )
  .meta({ format: 'date-time' });

export const instant = z.codec(instantText, z.number().brand<'Instant'>(), {
  decode: (value) => Date.parse(inFull(value)),
  encode: (moment) => formatIso(instantOf(moment)),
});

/** RFC 3339 allows a space for the T, and people leave out the seconds. */
function inFull(value: string): string {
  return value.replace(' ', 'T').replace(/(T\d\d:\d\d)(?=[Z+-])/, '$1:00');
}

import ical, { ICalCalendarMethod, ICalEventTransparency } from 'ical-generator';
import type { Instant, LocalDate } from '../../calendar/index.js';

const REFRESH_SECONDS = 3600;

export interface Appointment {
  readonly id: string;
  /** An instant, or a whole day. */
  readonly when: Instant | LocalDate;
  readonly summary: string;
  readonly description: string;
  readonly url: string;
}

/** A calendar to subscribe to (RFC 5545). Instants are in UTC, which every program shows in its user's own time. */
export function writeICalendar(name: string, appointments: readonly Appointment[], now: Instant): string {
  const calendar = ical({
    name,
    prodId: { company: 'Rastline', product: 'Deadlines', language: 'EN' },
    method: ICalCalendarMethod.PUBLISH,
    ttl: REFRESH_SECONDS,
    events: appointments.map(({ id, when, summary, description, url }) => ({
      id,
      stamp: new Date(now),
      start: new Date(when),
      allDay: typeof when === 'string',
      transparency: ICalEventTransparency.TRANSPARENT,
      summary,
      description,
      url,
    })),
  });
  return `${calendar.toString()}\r\n`;
}

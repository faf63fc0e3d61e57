import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  addDays,
  atCityTime,
  Calendars,
  dateInCity,
  endOfDay,
  formatCityTime,
  formatIso,
  instant,
  startOfDay,
  timeInCity,
} from '../../src/calendar/index.js';

const [london, newYork, sydney] = ['GBLO', 'USNY', 'AUSY'].map((code) => Calendars.builtIn.centre(code));
const HOUR = 3_600_000;

afterEach(() => vi.unstubAllEnvs());

describe('city time', () => {
  it("keeps London's cut-off at 16:00 London while only New York has changed its clocks", () => {
    const cutOffs = ['2025-03-07', '2025-03-14', '2025-03-31'].map((date) => atCityTime(date, '16:00', london));
    expect(cutOffs.map(formatIso)).toEqual(['2025-03-07T16:00:00Z', '2025-03-14T16:00:00Z', '2025-03-31T15:00:00Z']);
    expect(cutOffs.map((cutOff) => formatCityTime(cutOff, newYork).slice(0, 5))).toEqual(['11:00', '12:00', '11:00']);
  });

  it('gives 23 and 25 hours to the days on which the clocks change', () => {
    const hoursIn = (date) => (endOfDay(date, london) + 1 - startOfDay(date, london)) / HOUR;
    expect(['2025-03-30', '2025-10-26'].map(hoursIn)).toEqual([23, 25]);
  });

  // Santiago and Havana change their clocks at midnight, and Lord Howe Island by half an hour.
  it.each(['Europe/London', 'America/Santiago', 'America/Havana', 'Australia/Lord_Howe'])(
    'reads the clock in %s as Intl does, all year round',
    (zone) => {
      const clock = new Intl.DateTimeFormat('en-GB', { timeZone: zone, timeStyle: 'short' });
      const moments = Array.from({ length: 365 * 24 }, (_, hour) => Date.parse('2025-01-01T00:20:00Z') + hour * HOUR);
      expect(moments.filter((moment) => timeInCity(moment, { zone }) !== clock.format(moment))).toEqual([]);
    },
  );

  it('tells the day in each city at one instant', () => {
    const moment = instant.parse('2025-06-30T23:30:00Z');
    expect([london, newYork, sydney].map((city) => dateInCity(moment, city))).toEqual([
      '2025-07-01',
      '2025-06-30',
      '2025-07-01',
    ]);
  });

  it('shows the second by which a notice was late', () => {
    expect(formatCityTime(instant.parse('2025-01-17T16:00:01Z'), london)).toBe('16:00:01 London on 17 Jan 2025');
  });

  it.each([
    ['Pacific/Auckland', -780],
    ['America/Los_Angeles', 480],
  ])('gives the same dates on a machine set to %s', async (zone, offset) => {
    vi.stubEnv('TZ', zone);
    vi.resetModules();
    const fresh = await import('../../src/calendar/index.js');
    expect(new Date('2025-01-17T00:00:00Z').getTimezoneOffset()).toBe(offset);

    expect(fresh.Calendars.builtIn.of('GBLO').add('2025-04-17', 1)).toBe('2025-04-22');
    expect(formatIso(fresh.atCityTime('2025-04-22', '16:00', london))).toBe('2025-04-22T15:00:00Z');
    expect([addDays('2025-03-09', 1), addDays('2025-04-06', 1)]).toEqual(['2025-03-10', '2025-04-07']);
  });
});

describe('instants', () => {
  it('reads one moment the same from any offset, with or without seconds', () => {
    expect(instant.parse('2025-01-17T11:00-05:00')).toBe(instant.parse('2025-01-17T16:00:00Z'));
    expect(instant.parse('2025-01-17 16:00Z')).toBe(instant.parse('2025-01-17T16:00:00Z'));
  });

  it.each(['2025-01-17T16:00:00', '2025-01-17', '2025-02-30T16:00:00Z', '2025-01-17T25:00:00Z', 1737129600000])(
    'refuses %s',
    (value) => expect(instant.safeParse(value).success).toBe(false),
  );
});

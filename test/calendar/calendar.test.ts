import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays, calendarAdditions, Calendars, localDate } from '../../src/calendar/index.js';

const london = Calendars.builtIn.of('GBLO');
const withAdditions = (additions) => new Calendars(calendarAdditions.parse(additions));

describe('counting Business Days', () => {
  it('gives Monday, Friday and Monday for one, five and zero days after a Saturday', () => {
    expect([1, 5, 0].map((days) => london.add('2025-01-18', days))).toEqual(['2025-01-20', '2025-01-24', '2025-01-20']);
  });

  it('steps over Easter in both directions', () => {
    expect([london.add('2025-04-17', 1), london.add('2025-04-22', -1)]).toEqual(['2025-04-22', '2025-04-17']);
  });

  it('rolls Following into the next month', () => {
    expect([london.following('2025-05-31'), london.following('2025-05-30')]).toEqual(['2025-06-02', '2025-05-30']);
  });

  it('skips a day on which any centre of a joint calendar is closed, and says how it counted', () => {
    expect(Calendars.builtIn.of('GBLO', 'EUTA').after('2025-04-30', 2, 'the Final NOPS Date')).toEqual({
      value: '2025-05-06',
      why: '2 London and TARGET Business Days after 30 Apr 2025 (the Final NOPS Date)',
    });
  });

  it('always lands on a Business Day, as many of them later as were asked for', () => {
    const joint = Calendars.builtIn.of('GBLO', 'JPTO');
    fc.assert(
      fc.property(fc.nat(8000), fc.integer({ min: 1, max: 60 }), (offset, days) => {
        const start = addDays('2008-01-01', offset);
        const end = joint.add(start, days);
        return joint.isBusinessDay(end) && joint.countBetween(start, end) === days;
      }),
    );
  });

  it('marks a date as provisional when any of its centres does not know the year', () => {
    expect(['2030-12-31', '2031-01-02'].map((date) => london.isProvisional(date))).toEqual([false, true]);
    expect(Calendars.builtIn.of('GBLO', 'AUSY').isProvisional('2010-06-01')).toBe(true);
  });
});

describe("users' additions", () => {
  const harbour = { code: 'XHBR', name: 'Harbour City', zone: 'UTC', knownYears: { from: 2026, to: 2026 } };

  it('moves a date when a closure is announced, and leaves the built-in calendar alone', () => {
    const calendars = withAdditions({ closures: [{ centre: 'GBLO', date: '2025-01-20' }] });
    expect(calendars.of('GBLO', 'EUTA').add('2025-01-17', 1)).toBe('2025-01-21');
    expect(london.add('2025-01-17', 1)).toBe('2025-01-20');
  });

  it('takes a whole new centre', () => {
    const calendars = withAdditions({ centres: [harbour], closures: [{ centre: 'XHBR', date: '2026-07-13' }] });
    expect([...calendars.of('XHBR').holidaysIn(2026)]).toEqual(['2026-07-13']);
  });

  it('refuses an unknown centre rather than counting weekends only', () => {
    expect(() => Calendars.builtIn.of('GBLO', 'XHBR')).toThrow('"XHBR" is not a known centre');
    expect(() => withAdditions({ closures: [{ centre: 'XHBR', date: '2026-07-13' }] })).toThrow('not a known centre');
  });

  it('refuses a new centre that would hide a built-in one', () => {
    expect(() => withAdditions({ centres: [{ ...harbour, code: 'GBLO' }] })).toThrow('already a centre "GBLO"');
  });
});

describe('dates', () => {
  it.each(['2025-02-29', '2025-13-01', '17/01/2025', '2025-1-7', '2025-01-17T00:00:00Z', '0025-01-17'])(
    'refuses %s',
    (value) => expect(localDate.safeParse(value).success).toBe(false),
  );
});

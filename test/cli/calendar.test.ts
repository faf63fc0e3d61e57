import { describe, expect, it } from 'vitest';
import { rastline } from './rastline.js';

describe('rastline calendar', () => {
  it('lists the days closed in either centre of a joint calendar', () => {
    const { holidays } = rastline(['calendar', 'gblo+EUTA', '--from', '2025', '--to', '2025', '--json']).json();
    expect(holidays.filter((day) => day.startsWith('2025-05'))).toEqual(['2025-05-01', '2025-05-05', '2025-05-26']);
  });

  it('marks the years that are only a forecast', () => {
    const words = ['calendar', 'EUTA', '--from', '2030', '--to', '2032'];
    expect(rastline([...words, '--json']).json().provisionalYears).toEqual([2031, 2032]);
    expect(rastline(words).stdout).toMatch(
      /26 Dec 2030 +Thursday +TARGET\n +1 Jan 2031 +Wednesday +TARGET +provisional/,
    );
  });

  it("shows a user's own centre and closures, with their reasons", () => {
    const { stdout } = rastline([
      'calendar',
      'GBLO',
      'XHBR',
      '--from',
      '2026',
      '--calendars',
      'examples/calendars.json',
    ]);
    expect(stdout).toMatch(/13 Jul 2026 +Monday +Harbour City +added: Regatta Day/);
    expect(stdout).toMatch(/12 Oct 2026 +Monday +London +added/);
  });

  it('lists the centres when none is named', () => {
    expect(rastline(['calendar']).stdout).toMatch(/JPTO +Tokyo +Asia\/Tokyo/);
  });

  it.each([
    [['XXXX'], '"XXXX" is not a known centre'],
    [['GBLO', '--from', '25'], '--from: "25" cannot be used'],
    [['GBLO', '--from', '2026', '--to', '2025'], '--to: 2025 is before --from, 2026'],
    [['--from', '2025'], 'centre: is missing'],
    [['GBLO', '--calendars', 'nowhere.json'], 'nowhere.json: there is no such file'],
  ])('refuses %j', (words, message) => {
    expect(rastline(['calendar', ...words])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

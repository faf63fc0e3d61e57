import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { assessCovered, calendar, date, InputError, replay, runAuction } from '../src/index.js';
import { rastline } from './cli/rastline.js';

const example = (name) => JSON.parse(fs.readFileSync(`examples/${name}.json`, 'utf8'));

const oneRast = {
  terms: example('terms'),
  result: { date: '2026-06-16', finalPrice: '40' },
  finalList: [{ id: 'Notes', type: 'bond', currency: 'USD' }],
  rasts: [{ id: 'R1', kind: 'direct', buyer: 'Alder Bank', seller: 'Birch Fund', amount: '5000000' }],
  asOf: '2026-06-17T12:00:00Z',
};

it.each([
  ['auction', runAuction, example('auction')],
  ['replay', replay, oneRast],
  ['covered', assessCovered, example('covered')],
])('gives what rastline %s --json prints', (command, rule, file) => {
  expect(rule(file)).toEqual(rastline([command, '-', '--json'], file).json());
  expect(() => rule({})).toThrow(InputError);
});

it('counts Business Days', () => {
  // Good Friday and Easter Monday lie between.
  expect(calendar(['GBLO', 'EUTA']).add(date('2025-04-17'), 1)).toBe('2025-04-22');
  expect(calendar('GBLO', { closures: [{ centre: 'GBLO', date: '2025-04-22' }] }).add(date('2025-04-17'), 1)).toBe(
    '2025-04-23',
  );
  expect(() => date('2025-02-30')).toThrow(InputError);
});

it('loads three packages, and nothing of the service', () => {
  const hook = `import fs from 'node:fs';
    export const load = (url, context, next) => (fs.writeSync(1, url + ' '), next(url, context));`;
  const script = `import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    await import('rastline');`;
  const loaded = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  const packages = [...loaded.matchAll(/node_modules\/([^/]+)/g)].map(([, name]) => name);
  expect([...new Set(packages)].sort()).toEqual(['decimal.js', 'luxon', 'zod']);
});

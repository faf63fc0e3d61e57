import { expect, it } from 'vitest';
import { lossesIn } from './losses.js';

const entry = { id: 'R-1-1', note: 'first', mode: 'served' };
const whole = {
  acknowledged: new Map([['first', 'R-1-1']]),
  entries: [entry],
  mail: [{ entry: 'R-1-1', messageId: '<a>', status: 'sent' }],
  received: ['<a>', '<a>'],
};

it.each([
  [{}, []],
  [{ entries: [] }, ['R-1-1 was acknowledged, and is not there']],
  [{ entries: [entry, { ...entry, id: 'R-1-2', mode: 'recorded' }] }, ['R-1-2 repeats R-1-1']],
  [{ mail: [] }, ['R-1-1 was served, and has no mail']],
  [{ received: [] }, ['<a> is sent, and never arrived']],
])('the fault run, given %j, finds %j', (change, losses) => {
  expect(lossesIn({ ...whole, ...change })).toEqual(losses);
});

import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { counted, InputError, listed, name, parseInput, quoted, text } from '../../src/input/index.js';
import { amount } from '../../src/money/index.js';

const book = z.strictObject({
  orders: z.array(z.strictObject({ bidder: name, side: z.enum(['bid', 'offer']), amount })),
});
const order = { bidder: 'Alder Bank', side: 'bid', amount: '1000000' };

function problemsWith(input) {
  try {
    parseInput(book, input);
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return [];
}

describe('input that cannot be used', () => {
  it('names the row, its party, the value and the cause', () => {
    expect(problemsWith({ orders: [order, { ...order, bidder: 'Birch Capital', amount: '-5' }] })).toEqual([
      { place: 'orders[1].amount (Birch Capital)', message: '"-5" cannot be used: it must be above zero' },
    ]);
  });

  it('lists every fault at once', () => {
    const problems = problemsWith({
      orders: [
        { ...order, side: 'buy' },
        { bidder: 'Birch Capital', side: 'bid' },
      ],
    });
    expect(problems).toEqual([
      { place: 'orders[0].side (Alder Bank)', message: '"buy" cannot be used: expected one of "bid"|"offer"' },
      { place: 'orders[1].amount (Birch Capital)', message: 'is missing' },
    ]);
  });

  it('refuses a misspelt field rather than ignoring it', () => {
    expect(problemsWith({ orders: [{ ...order, ammount: '1' }] })).toEqual([
      { place: 'orders[0] (Alder Bank)', message: 'has no field called "ammount"' },
    ]);
  });

  it.each([[null], [[]], ['orders'], [7]])('refuses %j in place of the whole document', (input) => {
    expect(problemsWith(input)).toEqual([{ place: '', message: expect.stringContaining('expected object') }]);
  });

  it('shows a value on one short line', () => {
    expect(quoted('two\nlines')).toBe('"two\\nlines"');
    expect(quoted('x'.repeat(10_000))).toHaveLength(80);
  });
});

describe('names and text', () => {
  it('takes a name typed with stray spaces or a combining accent for the same name', () => {
    expect(name.parse('  Socie\u0301te\u0301 Alder ')).toBe('Soci\u00e9t\u00e9 Alder');
  });

  it.each(['', '   ', 'Alder\r\nBcc: x', 'Alder\u0000', 'Alder\u2028Bank', '\ud800', 'x'.repeat(201)])(
    'refuses the name %j',
    (value) => expect(name.safeParse(value).success).toBe(false),
  );

  it('lets a reason run over lines, but hold no other control character', () => {
    expect(text.parse('Sent twice.\nSee the first.')).toBe('Sent twice.\nSee the first.');
    expect(text.safeParse('Sent\u0000').success).toBe(false);
  });

  it('writes lists and counts as English', () => {
    expect([[], ['A'], ['A', 'B'], ['A', 'B', 'C']].map((items) => listed(items))).toEqual([
      '',
      'A',
      'A and B',
      'A, B and C',
    ]);
    expect([0, 1, 2].map((count) => counted(count, 'day'))).toEqual(['0 days', '1 day', '2 days']);
  });
});

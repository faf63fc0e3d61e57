import { describe, expect, it } from 'vitest';
import { readAmount, readPrice } from '../../web/src/ui/numbers.js';

describe('an amount typed into the console', () => {
  it.each([
    ['5000000', '5000000'],
    ['5m', '5000000'],
    ['2.5 MM', '2500000'],
    ['2,5m', '2500000'],
    ['1.125m', '1125000'],
    ['750k', '750000'],
    ['1,000,000.05', '1000000.05'],
    ['1.000.000,05', '1000000.05'],
    ['1 000 000', '1000000'],
    ["1'250'000", '1250000'],
    ['EUR 5,000,000', '5000000'],
    ['90071992547409.93', '90071992547409.93'],
  ])('reads %s as %s', (typed, value) => {
    expect(readAmount(typed, 'EUR')).toEqual({ value });
  });

  it.each(['1.000', '1,250m', '1,00,000', '1,000,00', '5O00', '-5', 'USD 5m', '1e6', ''])('refuses %j', (typed) => {
    expect(readAmount(typed, 'EUR')).toEqual({ fault: expect.any(String) });
  });
});

describe('a price typed into the console', () => {
  it.each(['40.625', '40,625', '40.625 %', '40 5/8', '40-5/8'])('reads %s as 40.625', (typed) => {
    expect(readPrice(typed)).toEqual({ value: '40.625' });
  });

  it.each(['40 9/8', '405/8', '40 1/3', 'par'])('refuses %s', (typed) => {
    expect(readPrice(typed)).toEqual({ fault: expect.any(String) });
  });
});

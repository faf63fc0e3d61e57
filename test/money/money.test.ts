import { Decimal as SharedDecimal } from 'decimal.js';
import { describe, expect, it } from 'vitest';
import {
  amount,
  convert,
  currency,
  currencyRate,
  Decimal,
  formatMoney,
  formatPrice,
  isRateBetween,
  moneyText,
  percentOf,
  price,
  sum,
} from '../../src/money/index.js';

describe('decimals', () => {
  it('keeps every digit of an amount that a JSON number would round', () => {
    const stored = JSON.stringify(amount.encode(amount.parse('90071992547409.93')));
    expect(stored).toBe('"90071992547409.93"');
    expect(moneyText(amount.parse(JSON.parse(stored)).plus('0.01'), 'EUR')).toBe('90071992547409.94');
  });

  it.each([
    5000000,
    '1e6',
    '1,000',
    ' 5',
    '5.',
    '.5',
    '',
    'NaN',
    'Infinity',
    '0x10',
    '0',
    '0.00',
    '-1',
    '1'.repeat(19),
  ])('refuses %j as an amount', (value) => expect(amount.safeParse(value).success).toBe(false));

  it('takes a price of zero or above par, but none below zero', () => {
    expect(['0', '100.375', '-0.125'].map((value) => price.safeParse(value).success)).toEqual([true, true, false]);
  });

  it('adds tenths exactly', () => {
    expect(sum([new Decimal('0.1'), new Decimal('0.2')]).toFixed()).toBe('0.3');
  });

  it('is untouched when other code in the process configures decimal.js', () => {
    SharedDecimal.set({ precision: 3 });
    try {
      expect(percentOf(new Decimal('1234567'), new Decimal('40.625')).toFixed()).toBe('501542.84375');
    } finally {
      SharedDecimal.set({ defaults: true });
    }
  });
});

describe('currencies', () => {
  it.each([
    ['1.005', 'EUR', '1.01'],
    ['1.0049999', 'EUR', '1.00'],
    ['2.5', 'JPY', '3'],
    ['1.0005', 'KWD', '1.001'],
    ['10.505', 'HUF', '10.51'],
    ['-0.001', 'EUR', '0.00'],
  ])('rounds %s %s half up, to %s', (value, code, rounded) => {
    expect(moneyText(new Decimal(value), code)).toBe(rounded);
  });

  it('knows ISO codes only', () => {
    expect(['EUR', 'eur', 'EURO', 'ZZZ'].map((code) => currency.safeParse(code).success)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it('writes amounts and prices for people', () => {
    expect(formatMoney('3800000', 'EUR')).toBe('EUR 3,800,000');
    expect(formatMoney('125000.1', 'EUR')).toBe('EUR 125,000.10');
    expect(formatMoney('-1000', 'JPY')).toBe('JPY -1,000');
    expect(formatPrice('40.6250')).toBe('40.625%');
  });
});

describe('rates', () => {
  const rate = currencyRate.parse({ base: 'EUR', quote: 'USD', rate: '1.2' });

  it('converts either way, and keeps an exact result exact', () => {
    expect(convert(new Decimal('1000000'), 'EUR', rate).toFixed()).toBe('1200000');
    expect(convert(new Decimal('1200000'), 'USD', rate).toFixed()).toBe('1000000');
  });

  it('applies to its own pair alone', () => {
    expect([isRateBetween(rate, 'USD', 'EUR'), isRateBetween(rate, 'GBP', 'EUR')]).toEqual([true, false]);
    expect(() => convert(new Decimal(1), 'GBP', rate)).toThrow('1 EUR = 1.2 USD does not convert GBP');
  });

  it('is above zero, and between two currencies', () => {
    expect(currencyRate.safeParse({ base: 'EUR', quote: 'EUR', rate: '1' }).success).toBe(false);
    expect(currencyRate.safeParse({ base: 'EUR', quote: 'USD', rate: '0' }).success).toBe(false);
  });
});

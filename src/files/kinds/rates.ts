import { type CurrencyRate, currencyRate } from '../../money/index.js';
import { codeValue, numberValue, type TableKind } from '../tables/index.js';

export const rates: TableKind<CurrencyRate> = {
  name: 'rates',
  title: 'Currency rates',
  about: 'The Auction Currency Rates.',
  sheetSynonyms: ['FX', 'FX rates', 'Auction Currency Rates'],
  columns: {
    base: {
      title: 'Base',
      type: codeValue,
      required: true,
      about: 'One of this…',
      example: 'EUR',
      synonyms: ['Base currency', 'Base ccy', 'From', 'From currency', 'Ccy1'],
    },
    quote: {
      title: 'Quote',
      type: codeValue,
      required: true,
      about: '…buys so much of this.',
      example: 'USD',
      synonyms: ['Quote currency', 'Quote ccy', 'To', 'To currency', 'Ccy2', 'Counter currency'],
    },
    rate: {
      title: 'Rate',
      type: numberValue,
      required: true,
      about: 'Above zero.',
      example: '1.0305',
      synonyms: ['FX rate', 'Exchange rate', 'Currency rate', 'Mid'],
    },
  },
  schema: currencyRate,
};

import { amountValue, codeValue, type Column, textValue, type ValueType } from '../tables/index.js';

export function nameColumn(title: string, about: string, example: string, ...synonyms: string[]): Column {
  return { title, about, example, synonyms, type: textValue, required: true };
}

export function amountColumn(about: string, example: string, ...synonyms: string[]): Column {
  return {
    title: 'Amount',
    about,
    example,
    synonyms: ['Amt', 'Size', 'Notional', 'Notional amount', 'Nominal', 'Quantity', 'Qty', ...synonyms],
    type: amountValue,
    required: true,
  };
}

export const CURRENCY_HEADINGS = ['Ccy', 'Cur', 'Curr', 'Currency code'];

export const currencyOfAmount: Column = {
  title: 'Currency',
  about: 'Only a check: a row in another currency than expected is refused.',
  synonyms: CURRENCY_HEADINGS,
  type: codeValue,
  currencyOf: 'amount',
};

export const buyerColumn = nameColumn(
  'Buyer',
  'The buyer of protection.',
  'Alder Bank',
  'Protection buyer',
  'Buyer of protection',
);
export const sellerColumn = nameColumn(
  'Seller',
  'The seller of protection.',
  'Birch Bank',
  'Protection seller',
  'Seller of protection',
);

export function optional(title: string, type: ValueType, about: string, ...synonyms: string[]): Column {
  return { title, type, about, synonyms };
}

export const rastColumn = nameColumn(
  'RAST',
  "The RAST's reference.",
  'AB-101',
  'RAST ID',
  'RAST reference',
  'RAST ref',
  'Trade',
  'Trade ID',
  'Trade ref',
  'Deal',
);

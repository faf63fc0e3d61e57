import { z } from 'zod';
import { localDate } from '../../calendar/index.js';
import { currencyRate, price } from '../../money/index.js';

/** What settlement needs to know of an auction's outcome. */
export const publishedResult = z.strictObject({
  date: localDate.describe('The day on which the Auction Final Price was determined.'),
  finalPrice: price,
  rates: z.array(currencyRate).max(200).default([]).describe('The Auction Currency Rates.'),
});
export type PublishedResult = z.output<typeof publishedResult>;

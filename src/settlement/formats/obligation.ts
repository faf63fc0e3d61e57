import { z } from 'zod';
import { instant, localDate } from '../../calendar/index.js';
import { cusip, isin, name, text } from '../../input/index.js';
import { amount, currency, nonNegativeDecimal } from '../../money/index.js';

/** One of the things that a holder received in exchange for an obligation. */
export const asset = z.strictObject({
  description: text,
  type: z.enum(['bond', 'loan', 'other']).default('other'),
  quantity: amount,
});
export type Asset = z.output<typeof asset>;

/** A row of the Final List. */
export const obligation = z.strictObject({
  id: name.describe('Any name; entries refer to the obligation by it.'),
  type: z.enum(['bond', 'loan']),
  currency,
  obligor: name.optional(),
  isin: isin.optional(),
  cusip: cusip.optional(),
  maturity: localDate.optional(),
  coupon: name.optional().describe('As it is to be printed, such as "4.875%" or "EURIBOR + 3%".'),
  description: text.optional(),
  minimumTransferAmount: nonNegativeDecimal.optional().describe('Of a loan. A Full Quotation must cover it.'),
  consentRequired: z.boolean().optional().describe('A loan that is not freely assignable, and so is no substitute.'),
  revolver: z
    .strictObject({ drawn: amount, deemedCommitment: amount })
    .optional()
    .describe("The facility's drawn balance and the commitment that it uses, both in its base currency."),
  lockedUp: z.boolean().optional().describe('Holdings are bound by a lock-up, unless a delivery says otherwise.'),
  removedAt: instant.optional().describe('When the committee took it off the Final List.'),
  supplement: z
    .strictObject({ at: instant, per: amount, assets: z.array(asset).min(1).max(50) })
    .optional()
    .describe('A DC Supplement: from `at`, each `per` of the obligation is delivered as these assets.'),
});
export type Obligation = z.output<typeof obligation>;

import { z } from 'zod';
import { listed, name } from '../../input/index.js';
import { price } from '../../money/index.js';
import { highestFullQuotation, panelFor, pollGate, pollStep, quoterFor } from '../loans/poll.js';
import { obligationRule, refuse } from '../rule.js';

/** The Relevant Seller is told the highest Full Quotation, and beats it or declines. */
export const lastLook = obligationRule({
  schema: z.strictObject({
    type: z.literal('last-look'),
    obligation: name,
    price: price.optional().describe('Its bid for the full amount, if it made one.'),
    under: name
      .optional()
      .describe("The Relevant Seller's RAST, where portions of the loan end with different Sellers."),
  }),
  title: 'Last Look',
  nature: 'fact',
  by: 'buyer',
  topic: 'poll',
  window: pollGate,

  decide(entry, turn, window) {
    const { lastLooks } = panelFor(window.portions);
    // A customer's RAST that stands alone needs no last look, but its Seller may still be given one.
    const owed = lastLooks.length > 0 ? lastLooks : [turn.leg];
    const meant = owed.filter(({ id }) => entry.under === undefined || id === entry.under);
    const [under] = meant;
    if (!under || meant.some(({ seller }) => seller !== under.seller)) {
      return refuse(
        'which-last-look',
        `Say in \`under\` whose last look this is: that of the Seller under ${listed(
          owed.map(({ id }) => id),
          'or',
        )}.`,
      );
    }
    return pollStep(turn, window, (poll) => {
      poll.quotations.push({
        dealer: quoterFor(under, window.obligation),
        sellerUnder: under,
        price: entry.price,
        isFull: entry.price !== undefined,
      });
      for (const leg of owed.filter(({ seller }) => seller === under.seller))
        poll.lastLooks.set(leg, highestFullQuotation(poll));
    });
  },
});

import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { isSameDealer } from '../dealers.js';
import { partiesSeenFrom } from '../loans/designee.js';
import { pollGate, pollOn, pollStep } from '../loans/poll.js';
import { Objection, obligationRule, refuse } from '../rule.js';

/** No quotation counts until the Relevant Buyer is bound to sell to one of the day's bidders, the highest or not. */
export const loanSale = obligationRule({
  schema: z.strictObject({ type: z.literal('loan-sale'), obligation: name, dealer: name }),
  title: 'Binding Sale',
  nature: 'fact',
  by: 'buyer',
  topic: 'poll',

  window(turn, position) {
    const window = pollGate(turn, position);
    if (window instanceof Objection) return window;
    const { on, quotations, soldTo } = pollOn(position, turn.when.on);
    if (soldTo !== undefined) return refuse('already-sold', "A binding sale is already recorded in this day's poll.");
    if (quotations.some(({ price }) => price)) return window;
    return refuse('dealer-did-not-quote', `No dealer has bid on ${formatDate(on)}.`);
  },

  decide({ dealer }, { leg, when }, window) {
    const nameOf = partiesSeenFrom(leg, leg.buyer);
    const bidders = pollOn(window.position, when.on)
      .quotations.filter(({ price }) => price)
      .flatMap(({ dealer: bidder, sellerUnder }) => (sellerUnder ? [bidder, nameOf(sellerUnder, 'seller')] : [bidder]));
    if (!bidders.some((bidder) => isSameDealer(bidder, dealer))) {
      const message = `${dealer} made no bid on ${formatDate(when.on)}, and the sale must be to a dealer that did.`;
      return refuse('dealer-did-not-quote', message);
    }
    return pollStep(window, (poll) => {
      poll.soldTo = dealer;
    });
  },
});

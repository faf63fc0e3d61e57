import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { partySeenBy } from '../loans/designee.js';
import { isSameDealer, pollGate, pollOn, pollStep } from '../loans/poll.js';
import { Objection, obligationRule, refuse } from '../rule.js';

/** No quotation counts until the Relevant Buyer is bound to sell to one of the day's bidders, the highest or not. */
export const loanSale = obligationRule({
  schema: z.strictObject({ type: z.literal('loan-sale'), obligation: name, dealer: name }),
  title: 'Binding Sale',
  nature: 'fact',
  by: 'buyer',
  topic: 'poll',

  window(turn, position) {
    const { quotations, soldTo } = pollOn(turn.leg, position.obligation, turn.when.on);
    const window = pollGate(turn, position);
    if (window instanceof Objection) return window;
    if (soldTo !== undefined) return refuse('already-sold', "A binding sale is already recorded in this day's poll.");
    return quotations.some(({ price }) => price)
      ? window
      : refuse('dealer-did-not-quote', `No dealer has bid on ${formatDate(turn.when.on)}.`);
  },

  decide({ dealer }, turn, window) {
    const { leg, when } = turn;
    const hasBid = pollOn(leg, window.obligation, when.on).quotations.some(({ dealer: quoter, sellerUnder, price }) => {
      const names = sellerUnder ? [quoter, partySeenBy(sellerUnder, 'seller', leg.buyer)] : [quoter];
      return price && names.some((each) => isSameDealer(each, dealer));
    });
    if (!hasBid)
      return refuse(
        'dealer-did-not-quote',
        `${dealer} made no bid on ${formatDate(when.on)}, and the sale must be to a dealer that did.`,
      );
    return pollStep(turn, window, (poll) => {
      poll.soldTo = dealer;
    });
  },
});

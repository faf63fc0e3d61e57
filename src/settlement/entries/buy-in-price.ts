import { z } from 'zod';
import { name } from '../../input/index.js';
import { Decimal, nonNegativeDecimal, ZERO } from '../../money/index.js';
import { offersOn } from '../buy-ins.js';
import type { Obligation } from '../formats/obligation.js';
import { countDealers } from '../loans/poll.js';
import type { BuyInOffer, Leg, Portion } from '../model.js';
import { settleByBuyIn } from '../payments.js';
import { amountOf, isInBuyInPeriod, take } from '../portions.js';
import { obligationRule, refuse } from '../rule.js';

/** Seller's notice of the price. What was priced is deemed delivered, against one net amount. */
export const buyInPrice = obligationRule({
  schema: z.strictObject({
    type: z.literal('buy-in-price'),
    obligation: name,
    brokerage: nonNegativeDecimal.describe('In the Settlement Currency.'),
  }),
  title: 'Notice of Buy-in Price',
  nature: 'notice',
  by: 'seller',
  topic: 'buyIn',

  window({ book, leg }, { obligation, open }) {
    const on = lastFullRound(leg, obligation, open)[0]?.on;
    if (on) return { portions: open.filter((portion) => isInBuyInPeriod(portion, on)) };
    const { minimumDealers } = book.terms.buyIn;
    return refuse(
      'buy-in-not-priced',
      `A Buy-in Price needs ${minimumDealers} dealers asked on one day of the Buy-in Period, and a firm offer from one of them.`,
    );
  },

  decide:
    ({ brokerage }, { book, leg, when }, { obligation, portions }) =>
    ({ entry }) => {
      const round = lastFullRound(leg, obligation, portions);
      const { amount, price } = cheapest(round, amountOf(portions));
      for (const offer of round) offer.isUsed = true;
      const due = book.calendar.after(
        when.on,
        book.terms.buyIn.settlementDays,
        'the day the notice of the price took effect',
      );
      settleByBuyIn(
        { leg, obligation, portions: take(portions, amount), entry, at: when.received, due },
        price,
        brokerage,
      );
    },
});

/** The offers of the latest day on which enough dealers were asked about these portions, and one was firm. */
function lastFullRound(leg: Leg, obligation: Obligation, portions: readonly Portion[]): BuyInOffer[] {
  const days = [...new Set(leg.buyInOffers.map(({ on }) => on))].filter((on) =>
    portions.some((portion) => isInBuyInPeriod(portion, on)),
  );
  const isFull = (round: BuyInOffer[]): boolean =>
    countDealers(round) >= leg.book.terms.buyIn.minimumDealers && round.some(({ firm }) => firm);
  return days.map((on) => offersOn(leg, obligation, on)).findLast(isFull) ?? [];
}

/** Takes firm offers from the lowest up, each for its size, and gives how much they cover and their weighted mean. */
function cheapest(round: readonly BuyInOffer[], wanted: Decimal): { amount: Decimal; price: Decimal } {
  let amount = ZERO;
  let cost = ZERO;
  for (const offer of round.flatMap(({ firm }) => firm ?? []).sort((one, other) => one.price.comparedTo(other.price))) {
    const size = Decimal.min(offer.amount, wanted.minus(amount));
    amount = amount.plus(size);
    cost = cost.plus(size.times(offer.price));
  }
  return { amount, price: cost.div(amount) };
}

import { counted } from '../input/index.js';
import { Decimal, formatPrice, sumOf } from '../money/index.js';
import type { Terms } from '../terms/index.js';
import type { InitialMarket, OrderSide } from './submissions.js';

export interface Quote {
  readonly bidder: string;
  readonly price: Decimal;
  /** Its place in the order of receipt. */
  readonly row: number;
}

export interface MatchedMarket {
  readonly bid: Quote;
  readonly offer: Quote;
  readonly tradeable: boolean;
  readonly bestHalf: boolean;
}

export interface Midpoint {
  readonly price: Decimal;
  readonly why: string;
  readonly markets: readonly MatchedMarket[];
}

/** Section 5. Every valid bid is below its own offer, so the last Matched Market is never tradeable. */
export function determineMidpoint(terms: Terms, initialMarkets: readonly InitialMarket[]): Midpoint {
  const markets = matchMarkets(initialMarkets);
  const bestHalf = markets.filter((market) => market.bestHalf);
  const nonTradeable = markets.filter((market) => !market.tradeable);
  const mean = sumOf(bestHalf, ({ bid, offer }) => bid.price.plus(offer.price)).div(2 * bestHalf.length);
  const among = `the best ${bestHalf.length} of ${counted(nonTradeable.length, 'Non-Tradeable Market')}`;
  return {
    price: mean.toNearest(terms.pricingIncrement, Decimal.ROUND_HALF_UP),
    why: `The mean of the bids and offers in ${among} is ${formatPrice(mean)}, taken to the nearest ${formatPrice(terms.pricingIncrement)} (section 5).`,
    markets,
  };
}

/** Spreads widen down the list, so the Tradeable Markets come first and the Best Half straight after them. */
function matchMarkets(initialMarkets: readonly InitialMarket[]): MatchedMarket[] {
  const offers = keenestFirst(initialMarkets, 'offer');
  const pairs = keenestFirst(initialMarkets, 'bid').flatMap((bid, rank) => {
    const offer = offers[rank];
    return offer ? [{ bid, offer, tradeable: bid.price.gte(offer.price) }] : [];
  });
  const tradeable = pairs.filter((pair) => pair.tradeable).length;
  const endOfBestHalf = tradeable + Math.ceil((pairs.length - tradeable) / 2);
  return pairs.map((pair, rank) => ({ ...pair, bestHalf: rank >= tradeable && rank < endOfBestHalf }));
}

/** Of two equal quotes the later is the keener: section 5(a) counts the earlier bid lower, the earlier offer higher. */
function keenestFirst(initialMarkets: readonly InitialMarket[], side: OrderSide): Quote[] {
  const direction = side === 'bid' ? -1 : 1;
  return initialMarkets
    .map((market, row) => ({ bidder: market.bidder, price: market[side], row }))
    .sort((one, other) => direction * one.price.comparedTo(other.price) || other.row - one.row);
}

import type { Schemas } from '../../api/client';
import { formatMoney } from '../../ui/format';

/** What every user may see of how a price was reached, whether the auction was live or came from a file. */
export type Figures = Omit<Schemas['AuctionOutcome'], 'positions' | 'rasts' | 'pairing' | 'disregarded' | 'warnings'>;

export function formatInterest({ side, amount }: Figures['openInterest'], currency: string): string {
  return side === null ? 'Zero' : `${formatMoney(amount, currency)} to ${side}`;
}

export interface Quote {
  readonly bidder: string;
  readonly bid: string;
  readonly offer: string;
  /** Its bid or its offer met another bidder's. */
  readonly tradeable: boolean;
}

/** Each bidder's own two prices, which the matched markets have apart. Highest bid first. */
export function quotesOf({ matchedMarkets }: Figures): Quote[] {
  return matchedMarkets.flatMap(({ bid, tradeable }) => {
    const other = matchedMarkets.find(({ offer }) => offer.bidder === bid.bidder);
    return other
      ? [{ bidder: bid.bidder, bid: bid.price, offer: other.offer.price, tradeable: tradeable || other.tradeable }]
      : [];
  });
}

import { runAuctionFile } from '../../src/auction/index.js';

export const DEALERS = ['Alder', 'Birch', 'Cedar', 'Damson', 'Elm', 'Fir', 'Gorse', 'Hazel'];

/** "60/62 59/61" as the initial markets of Alder, Birch and so on. */
export function markets(quotes) {
  return quotes.split(' ').map((quote, row) => {
    const [bid, offer] = quote.split('/');
    return { bidder: DEALERS[row], bid, offer };
  });
}

/**
 * Sorted, these are 63/60 (Cedar's bid, Fir's offer: tradeable), then 61/62, 60.5/62, 60/62.5 and 60/62.5, whose
 * mean of 61.3125 lies halfway between two eighths. So the midpoint is 61.375.
 */
export const QUOTES = '60/62 61/63 63/65 60.5/62.5 60/62 58/60 59.5/62.5 59/63';

export const millions = (count) => String(Math.round(count * 1_000_000));
export const sell = (bidder, size, customer?) => ({ bidder, side: 'sell', amount: millions(size), customer });
export const buy = (bidder, size, customer?) => ({ bidder, side: 'buy', amount: millions(size), customer });
export const bid = (bidder, size, price, customer?) => ({ ...buy(bidder, size, customer), side: 'bid', price });
export const offer = (bidder, size, price, customer?) => ({ ...buy(bidder, size, customer), side: 'offer', price });

/** By default in lots of a million, increments of 50,000 and a Cap Amount of 1, with no minimum amounts. */
export function auction({ terms = {}, quotes = QUOTES, requests = [], orders = [] }) {
  return runAuctionFile({
    terms: { preset: 'abengoa-2016', maximumSpread: '4', ...terms },
    initialMarkets: markets(quotes),
    physicalSettlementRequests: requests,
    limitOrders: orders,
  }).result;
}

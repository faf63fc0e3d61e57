// A whole auction, from the text of its file to its RASTs.
import { runAuctionFile } from '../dist/src/auction/index.js';
import { besideATenth } from './support/growth.mjs';
import { count } from './support/report.mjs';
import { each, seededDraw } from './support/timing.mjs';

const DEALERS = each(14, (index) => `Dealer ${index}`);
const draw = seededDraw();

const PRICES = {
  'at 200 prices': () => String(40 + draw(200) / 8),
  'at one price': () => '61',
};

/** The open interest fills about half of the orders. */
function auctionOf(orders, priceOf) {
  const file = JSON.stringify({
    terms: { preset: 'intrum-2025' },
    initialMarkets: DEALERS.map((bidder) => ({ bidder, bid: '60', offer: '62' })),
    physicalSettlementRequests: DEALERS.slice(0, 5).map((bidder) => ({
      bidder,
      side: 'sell',
      amount: String(orders * 250_000),
    })),
    limitOrders: each(orders, () => ({
      bidder: DEALERS[draw(DEALERS.length)],
      side: 'bid',
      price: priceOf(),
      amount: String((2 + draw(100)) * 50_000),
    })),
  });
  return () => runAuctionFile(JSON.parse(file));
}

export async function measure({ sized }) {
  const size = sized(100_000);
  const rows = [];
  for (const [prices, priceOf] of Object.entries(PRICES)) {
    const work = `An auction of ${count(size)} limit orders ${prices}`;
    rows.push(
      await besideATenth({ work, size, limitMs: 1000, rounds: 5, prepare: (orders) => auctionOf(orders, priceOf) }),
    );
  }
  return rows;
}

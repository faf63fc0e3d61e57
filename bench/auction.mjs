// Times the auction and counts how often its pairing is proven optimal. Run `npm run build` first.
import { runAuctionFile } from '../dist/src/auction/index.js';
import { pairBidders } from '../dist/src/auction/pairing/index.js';
import { Decimal } from '../dist/src/money/index.js';

let seed = 7;
const draw = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;

function timed(work) {
  const start = performance.now();
  const cpu = process.cpuUsage();
  const value = work();
  return { value, ms: Math.round(performance.now() - start), cpuMs: Math.round(process.cpuUsage(cpu).user / 1000) };
}

function manyOrders(label, priceOf) {
  const dealers = Array.from({ length: 14 }, (_, index) => `Dealer ${index}`);
  const file = JSON.stringify({
    terms: { preset: 'intrum-2025' },
    initialMarkets: dealers.map((bidder) => ({ bidder, bid: '60', offer: '62' })),
    physicalSettlementRequests: dealers.slice(0, 5).map((bidder) => ({ bidder, side: 'sell', amount: '25000000000' })),
    limitOrders: Array.from({ length: 100_000 }, () => ({
      bidder: dealers[draw(14)],
      side: 'bid',
      price: priceOf(),
      amount: String((2 + draw(100)) * 50_000),
    })),
  });
  const { ms, cpuMs } = timed(() => runAuctionFile(JSON.parse(file)));
  console.log(`100,000 limit orders ${label}, parsing included: ${ms} ms (${cpuMs} ms of CPU)`);
}

/** Up to 20 million a dealer, half of them off the RAST increment. The last dealer balances the book. */
function randomBook(dealers, step) {
  const size = () => (draw(2) ? (1 + draw(40)) * 500_000 : (1 + draw(20_000_000 / step)) * step);
  const nets = Array.from({ length: dealers - 1 }, () => (draw(2) ? size() : -size()));
  return [...nets, -nets.reduce((sum, net) => sum + net)]
    .filter((net) => net !== 0)
    .map((net, place) => ({ bidder: `${place}`, side: net > 0 ? 'sell' : 'buy', amount: new Decimal(Math.abs(net)) }));
}

function pairings(books, [least, most], step, lot) {
  const terms = { initialMarketQuotationAmount: new Decimal(lot), rastNotionalIncrement: new Decimal(500_000) };
  const runs = Array.from({ length: books }, (_, index) => {
    const book = randomBook(least + (index % (most - least + 1)), step);
    return timed(() => pairBidders(book, terms));
  });
  const proven = runs.filter(({ value }) => value.provenOptimal).length;
  const slowest = runs.reduce((one, other) => (other.ms > one.ms ? other : one));
  console.log(
    `${least} to ${most} dealers, steps of ${step}, lots of ${lot}: ${proven} of ${books} proven;`,
    `slowest ${slowest.ms} ms (${slowest.cpuMs} ms of CPU)`,
  );
}

manyOrders('at 200 prices', () => String(40 + draw(200) / 8));
manyOrders('at one price', () => '61');
pairings(1100, [4, 14], 50_000, 1_000_000);
pairings(550, [4, 14], 1000, 2_000_000);
pairings(4, [200, 203], 50_000, 1_000_000);

// An auction run live, from the admission of its bidders to the RASTs that it forms.
import { expect } from 'vitest';
import { runAuctionFile } from '../../../src/auction/index.js';
import { DEALERS } from '../../auction/support.js';
import { london } from '../../settlement/desk.js';
import { DAY, MINUTE } from './world.js';

const TERMS = {
  preset: 'intrum-2025',
  referenceEntity: 'Larkspur Freight plc',
  maximumSpread: '4',
  auctionDate: '2026-09-10',
  creditEventResolutionRequestDate: '2026-08-03',
  auctionSettlementDate: { businessDays: 3, notBefore: null },
};
const FINAL_LIST = [{ id: 'BOND', type: 'bond', currency: 'EUR' }];
const CUSTOMERS = ['Osprey', 'Plover'];

const on = (time) => Date.parse(london(time));

export async function liveAuction(world) {
  const { dice } = world;
  const { id } = await world.ok(undefined, '/v1/live-auctions', { terms: TERMS, finalList: FINAL_LIST });
  const path = `/v1/live-auctions/${id}`;
  for (const firm of [...DEALERS, ...CUSTOMERS]) await world.deskOf(firm);
  for (const firm of DEALERS) await world.ok(undefined, `${path}/bidders`, { firm, basis: 'committee-member' });

  const file = { terms: TERMS, initialMarkets: [], physicalSettlementRequests: [], limitOrders: [] };
  const submit = async (rows, route, { bidder, ...row }) => {
    await world.ok(bidder, `${path}/${route}`, row);
    rows.push({ bidder, ...row });
  };
  const lots = () => String((2 + dice.roll(12)) * 500_000);
  const request = (route, whose) =>
    submit(file.physicalSettlementRequests, route, { ...whose, side: dice.pick(['buy', 'sell']), amount: lots() });

  CUSTOMERS.forEach((customer, turn) => {
    world.at(on('9 Sep 15:00') + turn * MINUTE, () =>
      request('customer-requests', { bidder: DEALERS[turn], customer }),
    );
  });

  DEALERS.forEach((bidder, turn) => {
    world.at(on('10 Sep 09:46') + turn * MINUTE, async () => {
      const bid = 58 + dice.roll(32) / 8;
      await submit(file.initialMarkets, 'initial-markets', {
        bidder,
        bid: String(bid),
        offer: String(bid + 1 + dice.roll(3)),
      });
      if (dice.oneIn(2)) await request('requests', { bidder });
    });
  });

  DEALERS.forEach((bidder, turn) => {
    world.at(on('10 Sep 13:46') + turn * MINUTE, async () => {
      const { initialMarketMidpoint, openInterest } = (await world.service.admin.ok('GET', path)).initialInformation;
      if (Number(openInterest.amount) === 0) return;
      const [side, away] = openInterest.side === 'sell' ? ['bid', -1] : ['offer', 1];
      const price = String(Number(initialMarketMidpoint) + (away * dice.roll(6)) / 4);
      // The last order alone could fill the Open Interest, so every request is met in full.
      const amount = bidder === DEALERS.at(-1) ? '60000000' : lots();
      await submit(file.limitOrders, 'limit-orders', { bidder, side, price, amount });
    });
  });

  world.at(on('10 Sep 17:00'), async () => settleBonds(world, await formedBook(world, path, file)));
}

/** The service must have formed the RASTs that the same submissions form offline. */
async function formedBook(world, path, file) {
  const { finalPrice, rasts: formed } = runAuctionFile(JSON.parse(JSON.stringify(file))).result;
  const { auctionId } = await world.service.admin.ok('GET', path);
  const stored = await world.service.sql(
    'SELECT id, kind, buyer, seller, amount FROM rasts WHERE auction_id = $1 ORDER BY number',
    [auctionId],
  );
  const termsOf = ({ kind, buyer, seller, amount }) => [kind, buyer, seller, Number(amount)];
  expect(stored.map(termsOf)).toEqual(formed.map(termsOf));

  // Buyer under a RAST delivers, and so is the one who sold in the auction.
  const sold = (firm) =>
    stored.reduce(
      (sum, { buyer, seller, amount }) => sum + (Number(buyer === firm) - Number(seller === firm)) * amount,
      0,
    );
  for (const { customer, side, amount } of file.physicalSettlementRequests.filter((request) => request.customer)) {
    expect(sold(customer), `what ${customer} sold`).toBe(side === 'sell' ? Number(amount) : -amount);
  }

  const book = {
    terms: TERMS,
    result: { date: TERMS.auctionDate, finalPrice },
    finalList: FINAL_LIST,
    rasts: stored,
    entries: [],
  };
  world.books.push(book);
  return book;
}

/** Some are specified by Buyer, some by Seller, some in part, and some by nobody. */
function settleBonds(world, book) {
  const { dice } = world;
  for (const { id: rast, buyer, seller, amount } of book.rasts) {
    const part = String(amount / dice.pick([1, 1, 2]));
    const lines = [{ obligation: 'BOND', amount: part }];
    const make = (time, entry) => world.at(time, () => world.enter(book, { rast, ...entry }));
    if (!dice.oneIn(3)) make(on('11 Sep 15:56') + dice.roll(6) * MINUTE, { by: buyer, type: 'nops', lines });
    else if (dice.oneIn(2))
      make(on('15 Sep 15:56') + dice.roll(6) * MINUTE, { by: seller, type: 'seller-notice', lines });
    make(on('16 Sep 11:00') + dice.roll(50) * DAY, {
      by: buyer,
      type: 'delivery',
      obligation: 'BOND',
      amount: String(part / 2),
    });
  }
}

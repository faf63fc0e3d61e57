import type { Client, TestService } from '../../support/index.js';

// Intrum's terms: the price on Thursday 16 January 2025, Buyer's NOPS by 16:00 London on Friday the 17th, and Seller's
// notice by Tuesday the 21st.
export const AUCTION_DAY = '2025-01-16T16:30:00Z';
export const NOPS_MORNING = '2025-01-17T10:00:00Z';

export const PUBLISHED = {
  terms: { preset: 'intrum-2025' },
  result: { date: '2025-01-16', finalPrice: '40', rates: [{ base: 'EUR', quote: 'USD', rate: '1.25' }] },
  finalList: [
    { id: 'bond', type: 'bond', currency: 'EUR' },
    { id: 'dollar-bond', type: 'bond', currency: 'USD' },
    { id: 'loan', type: 'loan', currency: 'EUR' },
  ],
};

export const ALDER = 'Alder Bank';
export const BIRCH = 'Birch Capital';
export const CEDAR = 'Cedar Securities';

export function direct(buyer = ALDER, seller = BIRCH, amount = '5000000') {
  return { kind: 'direct', buyer, seller, amount };
}

export function nops(amount = '5000000', obligation = 'bond', more = {}) {
  return { type: 'nops', lines: [{ obligation, amount, ...more }] };
}

export function delivery(amount = '5000000', obligation = 'bond') {
  return { type: 'delivery', obligation, amount };
}

/** An auction of its own with these RASTs, loaded by `keeper`, and the clock on the morning of the NOPS Date. */
export async function book(service: TestService, rasts: object[] = [direct()], keeper: Client = service.admin) {
  service.clock.set(AUCTION_DAY);
  const auction = await keeper.ok('POST', '/v1/auctions', PUBLISHED);
  const { ids } = await keeper.ok('POST', `/v1/auctions/${auction.id}/rasts`, { rasts });
  service.clock.set(NOPS_MORNING);
  return { auction: auction.id as string, ids: ids as string[], id: ids[0] as string };
}

export function entriesOf(rast: string) {
  return `/v1/rasts/${rast}/entries`;
}

export const HOLDER = 'Teal Loan Partners';
export const TAKER = 'Plover Pension Scheme';

/** A loan's way from Teal through Alder and Birch to Plover. */
export const CHAIN = [
  { kind: 'customer-buy', buyer: HOLDER, seller: ALDER, amount: '4000000' },
  direct(ALDER, BIRCH, '4000000'),
  { kind: 'customer-sell', buyer: BIRCH, seller: TAKER, amount: '4000000' },
];

export function loanNops(more = {}) {
  return nops('4000000', 'loan', more);
}

/** The chain with all three NOPS served and both customers designated, each under an identifier. */
export async function linkedChain(service: TestService) {
  const { auction, ids } = await book(service, CHAIN);
  const [upper, middle, lower] = ids;
  const holder = await service.user('counterparty', HOLDER);
  const alder = await service.user('staff', ALDER);
  const birch = await service.user('staff', BIRCH);
  const taker = await service.user('counterparty', TAKER);
  const serve = (user, rast, entry) => user.ok('POST', `${entriesOf(rast)}?ifEffective=true`, entry);
  await serve(holder, upper, loanNops());
  await serve(alder, middle, loanNops({ designee: HOLDER, identifier: 'Alder client 1' }));
  await serve(birch, lower, loanNops({ designee: 'Alder client 1' }));
  await serve(birch, middle, {
    type: 'designation',
    obligation: 'loan',
    designee: TAKER,
    identifier: 'Birch client 7',
  });
  return { auction, upper, middle, lower, holder, alder, birch, taker };
}

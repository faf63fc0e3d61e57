import { counted, type Refusal } from '../input/index.js';
import { type Decimal, formatMoney, ZERO } from '../money/index.js';
import type { Terms } from '../terms/index.js';
import type { FirstStage } from './first-stage.js';
import type { LimitOrder, MarketPosition, PhysicalSettlementRequest, Submissions } from './submissions.js';

/** The terms set these limits only "to the best of knowledge and belief", so nothing is refused for them. */
export function warningsOf(terms: Terms, given: Submissions, { openInterest }: FirstStage): Refusal[] {
  const quoting = new Set(given.initialMarkets.map((market) => market.bidder));
  const counting = openInterest.side === null ? [] : given.limitOrders;
  return [
    ...biddersWithoutMarket([...given.physicalSettlementRequests, ...counting], quoting),
    ...given.physicalSettlementRequests.flatMap((request) => beyondMarketPosition(terms, request)),
    ...(openInterest.side === null ? ignoredOrders(given.limitOrders) : []),
    ...beyondOpenInterest(terms, counting, quoting, openInterest.amount),
  ];
}

export function isWithin(position: MarketPosition, request: MarketPosition): boolean {
  return request.amount.isZero() || (request.side === position.side && request.amount.lte(position.amount));
}

export function beyondMarketPosition({ currency }: Terms, request: PhysicalSettlementRequest): Refusal[] {
  const { marketPosition: position, customer, bidder } = request;
  if (!position || isWithin(position, request)) return [];
  const asked = `${customer ?? bidder} asks to ${request.side} ${formatMoney(request.amount, currency)}`;
  const message = `${asked}, but its Market Position is to ${position.side} ${formatMoney(position.amount, currency)}.`;
  return [{ code: 'beyond-market-position', message, clause: customer === undefined ? 'Section 4' : 'Section 3' }];
}

/** A bidder's own orders count together with its initial quote, and a customer's across all its dealers. */
export function beyondOpenInterest(
  terms: Terms,
  orders: readonly LimitOrder[],
  quoting: ReadonlySet<string>,
  openInterest: Decimal,
): Refusal[] {
  const own = new Map<string, Decimal>();
  const customers = new Map<string, Decimal>();
  for (const { bidder, customer, amount } of orders) {
    if (customer !== undefined) customers.set(customer, amount.plus(customers.get(customer) ?? ZERO));
    else
      own.set(bidder, amount.plus(own.get(bidder) ?? (quoting.has(bidder) ? terms.initialMarketQuotationAmount : 0)));
  }
  const warn = (totals: Map<string, Decimal>, what: string, clause: string): Refusal[] =>
    [...totals]
      .filter(([, total]) => total.gt(openInterest))
      .map(([party, total]) => ({
        code: 'beyond-open-interest',
        message: `The ${what} of ${party} come to ${formatMoney(total, terms.currency)}, more than the Open Interest of ${formatMoney(openInterest, terms.currency)}.`,
        clause,
      }));
  return [...warn(own, 'initial quote and own orders', 'Section 11'), ...warn(customers, 'orders', 'Section 10')];
}

function biddersWithoutMarket(
  rows: readonly (PhysicalSettlementRequest | LimitOrder)[],
  quoting: ReadonlySet<string>,
): Refusal[] {
  const silent = rows.filter(({ bidder, amount }) => !quoting.has(bidder) && !amount.isZero());
  return [...new Set(silent.map((row) => row.bidder))].map((bidder) => ({
    code: 'no-initial-market',
    message: `${bidder} takes part without the initial market that every bidder owes. Check the spelling of its name.`,
    clause: 'Section 4',
  }));
}

function ignoredOrders(orders: readonly LimitOrder[]): Refusal[] {
  if (orders.length === 0) return [];
  const message = `The Open Interest is zero, so there is no second stage: ${counted(orders.length, 'limit order')} ignored.`;
  return [{ code: 'limit-orders-ignored', message, clause: 'Section 9' }];
}

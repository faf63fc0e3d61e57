import { z } from 'zod';
import { calendarAdditions } from '../calendar/index.js';
import { name } from '../input/index.js';
import { amount, nonNegativeDecimal, price } from '../money/index.js';
import { termsInput } from '../terms/index.js';

/** To buy or to sell Deliverable Obligations. Whoever sells them is Buyer of protection under the RAST. */
export const requestSide = z.enum(['buy', 'sell']);
export type RequestSide = z.infer<typeof requestSide>;

export const orderSide = z.enum(['bid', 'offer']);
export type OrderSide = z.infer<typeof orderSide>;

export const marketPosition = z.strictObject({ side: requestSide, amount: nonNegativeDecimal });
export type MarketPosition = z.infer<typeof marketPosition>;

const forCustomer = {
  customer: name.optional().describe("The customer whose it is. Leave it out for the bidder's own."),
  affiliate: name.optional().describe("The bidder's affiliate that faces the customer, if the bidder does not."),
};

export const initialMarket = z.strictObject({ bidder: name, bid: price, offer: price });
export type InitialMarket = z.infer<typeof initialMarket>;

export const physicalSettlementRequest = z.strictObject({
  bidder: name,
  side: requestSide,
  amount: nonNegativeDecimal.describe('A request of zero is no request.'),
  ...forCustomer,
  marketPosition: marketPosition.optional().describe('If it is given, a request beyond it draws a warning.'),
});
export type PhysicalSettlementRequest = z.infer<typeof physicalSettlementRequest>;

export const limitOrder = z.strictObject({ bidder: name, side: orderSide, price, amount, ...forCustomer });
export type LimitOrder = z.infer<typeof limitOrder>;

/** Each list is in order of receipt. */
export const submissions = z.strictObject({
  initialMarkets: z.array(initialMarket),
  physicalSettlementRequests: z.array(physicalSettlementRequest).default([]),
  limitOrders: z.array(limitOrder).default([]),
});
export type Submissions = z.infer<typeof submissions>;

/** What `rastline auction` reads. */
export const auctionFile = z.strictObject({
  terms: termsInput,
  calendars: calendarAdditions.optional().describe('Needed only if the terms name a centre that is not built in.'),
  ...submissions.shape,
});

export function oppositeOf(side: RequestSide): RequestSide {
  return side === 'buy' ? 'sell' : 'buy';
}

/** The orders that can fill an Open Interest on this side. */
export function orderSideAgainst(openInterest: RequestSide): OrderSide {
  return openInterest === 'sell' ? 'bid' : 'offer';
}

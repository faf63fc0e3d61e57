import { z } from 'zod';
import { name } from '../../input/index.js';
import { amount } from '../../money/index.js';

export const rastKind = z.enum(['direct', 'customer-buy', 'customer-sell']);
export type RastKind = z.infer<typeof rastKind>;

/** Buyer delivers the obligations and is paid; Seller takes them and pays. */
export const side = z.enum(['buyer', 'seller']);
export type Side = z.infer<typeof side>;

export const rast = z
  .strictObject({ id: name, kind: rastKind, buyer: name, seller: name, amount })
  .refine(({ buyer, seller }) => buyer !== seller, { path: ['seller'], error: 'Buyer and Seller are the same firm' });
export type Rast = z.output<typeof rast>;

export const ROLE: Readonly<Record<Side, string>> = { buyer: 'Buyer', seller: 'Seller' };

export const KIND_NAME: Readonly<Record<RastKind, string>> = {
  direct: 'Direct RAST',
  'customer-buy': 'Customer Buy RAST',
  'customer-sell': 'Customer Sell RAST',
};

export function otherSide(of: Side): Side {
  return of === 'buyer' ? 'seller' : 'buyer';
}

export function sideOf(party: string, { buyer, seller }: Pick<Rast, Side>): Side | undefined {
  if (party === buyer) return 'buyer';
  return party === seller ? 'seller' : undefined;
}

/** The Calculation Agent is Seller between dealers, and the dealer opposite a customer. */
export function calculationAgentSide(kind: RastKind): Side {
  return kind === 'customer-sell' ? 'buyer' : 'seller';
}

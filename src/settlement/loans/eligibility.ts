// Who may be designated for a portion of a loan. The terms allow only the chain's own parties, and one outsider at its end.
import type { Side } from '../formats/rast.js';
import type { Leg, Portion, Position, Timing } from '../model.js';
import { isOpen, isPlainLoan } from '../portions.js';
import { canHaveDesignees, standing } from './chain.js';
import { answersTo, designeeSeenBy } from './designee.js';
import { inOrderFor } from './elsewhere.js';
import type { Designee, Naming } from './model.js';

/** The portion upstream from which Buyer's designee would deliver. */
export interface Source {
  readonly upstream: Portion;
  readonly designee: Designee;
  readonly isRelated: boolean;
}

/** Two legs can be linked only through the dealer between them, for one loan, by naming one designee. */
export function marketKey(dealer: string, { obligation }: Position, designee: string): string {
  return `${dealer}\n${obligation.id}\n${designee}`;
}

/** The names by which a leg downstream could take this portion as its source. */
export function namesOnOffer(portion: Portion, when: Timing): string[] {
  const { leg } = portion;
  if (!isOnOffer(portion, when)) return [];
  const theirs = standing(portion, 'buyer', when)?.designee;
  if (!theirs) return [leg.buyer];
  return [designeeSeenBy(theirs, leg.seller), ...(theirs.identifier === undefined ? [] : [theirs.identifier])];
}

/** A loan that has failed cannot be delivered, and so is no source for anybody. */
function isOnOffer(portion: Portion, when: Timing): boolean {
  const { downstream, isWithheld, leg } = portion;
  return !downstream && !isWithheld && leg.kind !== 'customer-sell' && canHaveDesignees(portion, when);
}

/** Of several sources, the one on offer longest. A Revised Designation keeps the link that it has, if it can. */
export function sourceFor(portion: Portion, naming: Naming, when: Timing): Source | undefined {
  const { leg, position, upstream } = portion;
  const kept = upstream && isOpen(upstream) && isPlainLoan(upstream, when.at) && sourceIn(upstream, leg, naming, when);
  if (kept) return kept;
  for (const offered of leg.book.market.offered.under(marketKey(leg.buyer, position, naming.designee))) {
    if (!feeds(offered.leg, leg)) continue;
    for (const other of inOrderFor(leg, offered.open)) {
      const source = isOnOffer(other, when) && sourceIn(other, leg, naming, when);
      if (source) return source;
    }
  }
  return undefined;
}

/** A dealer that holds both customer legs needs no Direct RAST between them. */
function feeds(upstream: Leg, downstream: Leg): boolean {
  return downstream.kind === 'customer-sell' || (downstream.kind === 'direct' && upstream.kind === 'customer-buy');
}

function sourceIn(upstream: Portion, leg: Leg, naming: Naming, when: Timing): Source | undefined {
  const theirs = standing(upstream, 'buyer', when)?.designee;
  const designee = theirs ? passedOn(theirs, naming, leg.buyer) : partyTo(upstream.leg, 'buyer', naming, leg.buyer);
  const namesDirectBuyer = !theirs && upstream.leg.kind === 'direct';
  return designee && { upstream, designee, isRelated: !namesDirectBuyer || leg.book.terms.loans.relatedByDirectBuyer };
}

/** Seller's designee for a portion, if the one named is allowed. */
export function takerFor(portion: Portion, naming: Naming, when: Timing): Designee | undefined {
  const { leg, downstream } = portion;
  if (leg.kind === 'customer-sell') return outsider(leg, naming);
  if (!downstream?.isRelated || !isOpen(downstream)) return undefined;
  const theirs = standing(downstream, 'seller', when)?.designee;
  const itself = partyTo(downstream.leg, 'seller', naming, leg.seller);
  if (!theirs) return itself;
  // A customer may be named beside its own designee; a Direct RAST's Seller that has one may not.
  return passedOn(theirs, naming, leg.seller) ?? (downstream.leg.kind === 'customer-sell' ? itself : undefined);
}

/** Somebody that Seller under a Customer Sell RAST brings in from outside the chain. */
export function outsider(under: Leg, { designee: name, identifier }: Naming): Designee {
  return { name, identifier, under, side: 'seller', isOutsider: true, knownTo: under.seller, isIdentified: false };
}

function partyTo(under: Leg, side: Side, { designee: name, identifier }: Naming, by: string): Designee | undefined {
  if (name !== under[side]) return undefined;
  return { name, identifier, under, side, isOutsider: false, knownTo: by, isIdentified: false };
}

function passedOn(theirs: Designee, { designee, identifier }: Naming, by: string): Designee | undefined {
  if (!answersTo(theirs, designee, by)) return undefined;
  if (identifier === undefined || identifier === theirs.identifier) return { ...theirs };
  return { ...theirs, identifier, knownTo: designee === theirs.identifier ? theirs.knownTo : by, isIdentified: false };
}

export const WHO_IS_ELIGIBLE = {
  buyer: {
    direct: 'its customer under a Customer Buy RAST that specifies the same loan',
    'customer-sell':
      "the designee of the Direct RAST's Buyer or, if there is none, that Buyer (or its own customer under a Customer Buy RAST), for the same loan",
    'customer-buy': 'nobody along the chain, which starts with it',
  },
  seller: {
    direct: "its customer under a related Customer Sell RAST, or that customer's designee",
    'customer-buy': "the designee of the related Direct RAST's Seller or, if there is none, that Seller",
    'customer-sell': 'anyone',
  },
} as const;

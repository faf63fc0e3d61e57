// Who may be designated for a portion of a loan. The terms allow only the chain's own parties, and one outsider at its end.
import type { Designee, Leg, Portion, Proposal, Timing } from '../model.js';
import { isOpen, isPlainLoan } from '../portions.js';
import { standing } from './chain.js';
import { answersTo } from './designee.js';

type Naming = Pick<Proposal, 'designee' | 'identifier'>;

/** The portion upstream from which Buyer's designee would deliver. */
export interface Source {
  readonly upstream: Portion;
  readonly designee: Designee;
  readonly isRelated: boolean;
}

export function sourceFor(portion: Portion, naming: Naming, when: Timing): Source | undefined {
  const { leg, line } = portion;
  const unlinked = [...(leg.book.loansOwedTo.get(leg.buyer) ?? [])]
    .filter((other) => feeds(other, leg))
    .sort((one, other) => (one.id < other.id ? -1 : 1))
    .flatMap((other) => other.portions)
    .filter((other) => other.line.obligation === line.obligation && !other.downstream);
  // A Revised Designation keeps the link that it has, if it can.
  for (const upstream of portion.upstream ? [portion.upstream, ...unlinked] : unlinked) {
    const source =
      isOpen(upstream) && isPlainLoan(upstream, when.at) ? sourceIn(upstream, leg, naming, when) : undefined;
    if (source) return source;
  }
  return undefined;
}

/** A dealer that holds both customer legs needs no Direct RAST between them. */
function feeds(upstream: Leg, downstream: Leg): boolean {
  if (downstream.kind === 'direct') return upstream.kind === 'customer-buy';
  return downstream.kind === 'customer-sell' && upstream.kind !== 'customer-sell';
}

function sourceIn(upstream: Portion, leg: Leg, naming: Naming, when: Timing): Source | undefined {
  const theirs = standing(upstream, 'buyer', when)?.designee;
  const designee = theirs ? passedOn(theirs, naming, leg.buyer) : named(upstream.leg.buyer, naming, leg.buyer);
  const namesDirectBuyer = !theirs && upstream.leg.kind === 'direct';
  return designee && { upstream, designee, isRelated: !namesDirectBuyer || leg.book.terms.loans.relatedByDirectBuyer };
}

/** Seller's designee for a portion, if the one named is allowed. */
export function takerFor(portion: Portion, naming: Naming, when: Timing): Designee | undefined {
  const { leg, downstream } = portion;
  if (leg.kind === 'customer-sell') return named(naming.designee, naming, leg.seller);
  if (!downstream?.isRelated || !isOpen(downstream)) return undefined;
  const theirs = standing(downstream, 'seller', when)?.designee;
  const itself = named(downstream.leg.seller, naming, leg.seller);
  if (!theirs) return itself;
  // A customer may be named beside its own designee; a Direct RAST's Seller that has one may not.
  return passedOn(theirs, naming, leg.seller) ?? (downstream.leg.kind === 'customer-sell' ? itself : undefined);
}

function named(eligible: string, { designee, identifier }: Naming, designator: string): Designee | undefined {
  return designee === eligible ? { name: designee, identifier, knownTo: designator, isIdentified: false } : undefined;
}

function passedOn(theirs: Designee, naming: Naming, designator: string): Designee | undefined {
  if (!answersTo(theirs, naming.designee, designator)) return undefined;
  if (naming.identifier === undefined || naming.identifier === theirs.identifier) return theirs;
  const knownTo = naming.designee === theirs.name ? designator : theirs.knownTo;
  return { name: theirs.name, identifier: naming.identifier, knownTo, isIdentified: false };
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

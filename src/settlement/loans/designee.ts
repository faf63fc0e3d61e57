import type { Side } from '../formats/rast.js';
import type { Designee, Leg, Portion } from '../model.js';
import { chainOf } from '../portions.js';

export function isHidden(designee: Designee): boolean {
  return designee.identifier !== undefined && !designee.isIdentified;
}

/** What a party may be told of a designee. With no viewer, as for an auditor, nothing is hidden. */
export function designeeSeenBy(designee: Designee, viewer: string | undefined): string {
  const knows = viewer === undefined || viewer === designee.knownTo || viewer === designee.name;
  return knows || !isHidden(designee) ? designee.name : (designee.identifier ?? designee.name);
}

/** A hidden designee does not answer to its name, or a party could find that out by trying names. */
export function answersTo(designee: Designee, given: string, party: string): boolean {
  return given === designee.identifier || given === designeeSeenBy(designee, party);
}

/** The designations, anywhere along the portion's chain, of its leg's own party on that side. */
export function designeesFor(portion: Portion, side: Side): Designee[] {
  return chainOf(portion).flatMap((member) => {
    const designee = member[side].designation?.designee;
    return designee?.name === portion.leg[side] ? [designee] : [];
  });
}

export function isCustomer({ kind }: Leg, side: Side): boolean {
  return kind === (side === 'buyer' ? 'customer-buy' : 'customer-sell');
}

/** A customer under somebody else's RAST is named only as far as a designation has named it. */
export function partySeenBy(leg: Leg, side: Side, viewer: string | undefined): string {
  if (viewer === undefined || viewer === leg.buyer || viewer === leg.seller || !isCustomer(leg, side)) return leg[side];
  const told = leg.portions
    .filter((portion) => chainOf(portion).some(({ leg: other }) => other.buyer === viewer || other.seller === viewer))
    .flatMap((portion) => designeesFor(portion, side));
  const designee = told.find(isHidden) ?? told[0];
  return designee ? designeeSeenBy(designee, viewer) : `Customer under ${leg.id}`;
}

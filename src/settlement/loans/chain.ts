import type { Side } from '../formats/rast.js';
import type { Copy, Designation, Designee, Portion, Timing } from '../model.js';
import { byLeg } from '../payments.js';
import { amountOf, chainOf, isPlainLoan } from '../portions.js';
import { timetableOf } from '../timetable.js';

/** The designation that stands for one side of a portion: not revoked, failed or lapsed. */
export function standing(portion: Portion, side: Side, when: Timing): Designation | undefined {
  const { designation } = portion[side];
  if (!designation || designation.ended) return undefined;
  return canHaveDesignees(portion, when) ? designation : undefined;
}

export function canHaveDesignees(portion: Portion, when: Timing): boolean {
  return isPlainLoan(portion, when.at) && when.on < timetableOf(portion.leg).valuationDate.value;
}

/** The portion and its counterparts under Related RASTs, from the loan's holder down. */
export function relatedChainOf(portion: Portion): Portion[] {
  let head = portion;
  while (head.upstream && head.isRelated) head = head.upstream;
  const chain = [head];
  for (let next = head.downstream; next?.isRelated; next = next.downstream) chain.push(next);
  return chain;
}

/** Where in the chain a designee stands: the leg of which it is the party on that side, or that party's own designee. */
function placeOf(designee: Designee, portion: Portion, side: Side, when?: Timing): Portion | undefined {
  const direction = side === 'buyer' ? 'upstream' : 'downstream';
  for (let next = portion[direction]; next; next = next[direction]) {
    if (next.leg[side] === designee.name) return next;
    const theirs = when ? standing(next, side, when) : next[side].designation;
    if (!next[direction] && theirs?.designee.name === designee.name) return next;
  }
  return undefined;
}

/** The portions that one transfer settles: those from Buyer, or its designee, to Seller, or its designee. */
export function routeOf(portion: Portion, when: Timing): Portion[] {
  const chain = chainOf(portion);
  const end = (side: Side): number => {
    const designee = standing(portion, side, when)?.designee;
    return chain.indexOf((designee && placeOf(designee, portion, side, when)) ?? portion);
  };
  return chain.slice(end('buyer'), end('seller') + 1);
}

/** Takes a portion that is no longer this loan out of its chain. Designations that reached across it fall away. */
export function unlink(portion: Portion): void {
  cutAbove(portion);
  if (portion.downstream) cutAbove(portion.downstream);
}

export function cutAbove(portion: Portion): void {
  if (!portion.upstream) return;
  const reaches = (member: Portion, side: Side): boolean => {
    const designee = member[side].designation?.designee;
    return designee !== undefined && placeOf(designee, member, side) !== undefined;
  };
  const reaching = chainOf(portion)
    .flatMap((member) => (['buyer', 'seller'] as const).map((side) => ({ member, side })))
    .filter(({ member, side }) => reaches(member, side));
  portion.upstream.downstream = undefined;
  portion.upstream = undefined;
  portion.isRelated = false;
  for (const { member, side } of reaching) {
    if (!reaches(member, side)) member[side] = { ...member[side], designation: undefined };
  }
}

/** Copies a notice about these portions to every Related RAST, each for the amount that concerns it. */
export function copyAlongChain(portions: readonly Portion[], notice: Omit<Copy, 'amount'>): void {
  const others = portions.flatMap(relatedChainOf).filter(({ leg }) => leg !== notice.from);
  for (const [leg, theirs] of byLeg(others)) leg.copies.push({ ...notice, amount: amountOf(theirs) });
}

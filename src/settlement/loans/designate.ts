// Making and ending designations along a chain.
import { laterOf } from '../../calendar/index.js';
import { Decimal } from '../../money/index.js';
import { otherSide, type Side } from '../formats/rast.js';
import type { Portion, Position } from '../model.js';
import { groupBy } from '../group-by.js';
import { amountOf, chainOf, split, take, touch } from '../portions.js';
import { canHaveDesignees, copyAlongChain, copyTo, cutAbove, relatedChainOf, trace } from './chain.js';
import { designeesFor } from './designee.js';
import { outsider, type Source, sourceFor, takerFor } from './eligibility.js';
import { asStated, canBeStated, statedUnder, wasTakenAsStated } from './elsewhere.js';
import type { Act, Designee, Proposal } from './model.js';

/** Portions of one position on which one of its parties acts. */
export interface Selection {
  readonly position: Position;
  readonly portions: readonly Portion[];
  readonly side: Side;
}

interface Match {
  readonly portion: Portion;
  readonly designee: Designee;
}

const UNLIMITED = new Decimal(Infinity);

/** Designates for as much of the selection as the designee is eligible for, up to `most`, and says how much that was. */
export function designate(selection: Selection, proposal: Proposal, act: Act, most = UNLIMITED): Decimal {
  const { matches, unmatched } = matchesFor(selection, proposal, act, most);
  // What the book can link comes first, so that `heldElsewhere` never stands in for a link.
  const left = most.minus(amountOf(matches.map(({ portion }) => portion)));
  matches.push(...statedFor({ ...selection, portions: unmatched }, proposal, left));

  const isFound = (portion: Portion): boolean => wasTakenAsStated(portion, selection.side, proposal);
  // One name can stand for several designees, as when a customer has two RASTs with its dealer.
  const sameDesignee = ({ designee, portion }: Match): string =>
    [
      designee.under.id,
      designee.name,
      designee.identifier,
      designee.isIdentified,
      designee.statedIn,
      isFound(portion),
    ].join('\n');
  for (const group of groupBy(matches, sameDesignee).values()) {
    const portions = group.map(({ portion }) => portion);
    const [first] = group;
    if (first)
      (isFound(first.portion) ? recordFound : record)({ ...selection, portions }, first.designee, proposal, act);
  }
  return amountOf(matches.map(({ portion }) => portion));
}

function matchesFor(
  { portions, side }: Selection,
  proposal: Proposal,
  act: Act,
  most: Decimal,
): { matches: Match[]; unmatched: Portion[] } {
  const matches: Match[] = [];
  const unmatched: Portion[] = [];
  const queue = portions.filter((portion) => canHaveDesignees(portion, act.when)).reverse();
  let left = most;
  for (let portion = queue.pop(); portion && !left.isZero(); portion = queue.pop()) {
    const source = side === 'buyer' ? sourceFor(portion, proposal, act.when) : undefined;
    const designee = side === 'buyer' ? source?.designee : takerFor(portion, proposal, act.when);
    if (!designee) {
      unmatched.push(portion);
      continue;
    }
    const rest = split(portion, source?.upstream.amount.lt(left) ? source.upstream.amount : left);
    if (rest) queue.push(rest);
    if (source) link(portion, source, act);
    matches.push({ portion, designee });
    left = left.minus(portion.amount);
  }
  return { matches, unmatched };
}

function statedFor({ portions, side }: Selection, proposal: Proposal, most: Decimal): Match[] {
  if (!proposal.heldElsewhere || most.isZero()) return [];
  const allowed = portions.filter(
    (each) => !wasTakenAsStated(each, side, proposal) && canBeStated(each, side, proposal),
  );
  return take(allowed, most).map((portion) => ({ portion, designee: asStated(portion.leg, side, proposal) }));
}

function link(portion: Portion, { upstream, isRelated }: Source, act: Act): void {
  if (upstream !== portion.upstream) {
    if (portion.upstream) trace([portion], { kind: 'new-source', position: portion.position, act });
    cutAbove(portion);
    split(upstream, portion.amount);
    upstream.downstream = portion;
    portion.upstream = upstream;
  }
  portion.isRelated ||= isRelated;
  upstream.isWithheld = upstream.leg.isAbridged;
}

function record({ position, portions, side }: Selection, designee: Designee, proposal: Proposal, act: Act): void {
  const { leg, obligation } = position;
  const effectiveOn = laterOf(proposal.when.on, act.when.on);
  const { calendar, terms } = leg.book;
  const revocableUntil = calendar.after(effectiveOn, terms.loans.responseDays, 'the day the designation took effect');
  const designation = { obligation, side, designee, amount: amountOf(portions), revocableUntil };
  leg.designations.push(designation);
  leg.toldOf.push(designee);
  // An abridged RAST has a step for each thing that happened, and so waits for nothing.
  const waiting = designee.under === leg && designee.statedIn !== undefined && !leg.isAbridged ? proposal : undefined;
  for (const portion of portions) {
    dropFormerDesignee(portion, side, designee);
    portion[side] = { ...portion[side], designation, proposal: waiting };
  }
  const { entry, when } = proposal;
  copyAlongChain(portions, { entry, type: 'designation', from: position, side, when, designee });
  trace(portions, { kind: 'designation', position, act, side, proposal, designee });
  touchChains(portions);
}

/** Naming another source or taker elsewhere is like changing a link: what was passed on of the former falls away. */
function dropFormerDesignee(portion: Portion, side: Side, next: Designee): void {
  const former = statedUnder(portion, side);
  if (!former || former.name === next.name) return;
  for (const member of chainOf(portion)) {
    const passedOn = member[side].designation?.designee;
    if (passedOn?.under === former.under && passedOn.name === former.name) {
      member[side] = { ...member[side], designation: undefined };
    }
  }
}

/** The RAST of a designee that was taken as stated is here after all. Its designation goes on as it was, now linked. */
function recordFound({ position, portions, side }: Selection, designee: Designee, proposal: Proposal, act: Act): void {
  const { entry, when } = proposal;
  for (const portion of portions) {
    portion[side] = { ...portion[side], proposal: undefined, found: { statedIn: entry, designee } };
  }
  position.leg.toldOf.push(designee);
  const beyond = (portion: Portion): Portion[] => {
    const chain = relatedChainOf(portion);
    return side === 'buyer' ? chain.slice(0, chain.indexOf(portion)) : chain.slice(chain.indexOf(portion) + 1);
  };
  const stillStanding = portions.filter((portion) => !portion[side].designation?.ended);
  copyTo(stillStanding.flatMap(beyond), { entry, type: 'designation', from: position, side, when, designee });
  trace(portions, { kind: 'designation', position, act, side, proposal, designee });
  touchChains(portions);
}

/** Ends the other side's designations for the selection, which gives it a Business Day for a Revised Designation. */
export function endDesignations(selection: Selection, type: 'revocation' | 'failed-delivery', act: Act): void {
  const { position, portions, side } = selection;
  const { calendar, terms } = position.leg.book;
  const theirSide = otherSide(side);
  const until = calendar.after(act.when.on, terms.loans.responseDays, 'the day the designation ended');
  for (const [designation, theirs] of groupBy(portions, (portion) => portion[theirSide].designation)) {
    if (!designation) continue;
    designation.ended = type === 'revocation' ? 'revoked' : 'failed';
    for (const portion of theirs) portion[theirSide] = { ...portion[theirSide], until };
    copyAlongChain(theirs, { ...act, type, from: position, side, designee: designation.designee });
  }
  trace(portions, { kind: type, position, act, side });
  touchChains(portions);
}

/** A party that went by an identifier names itself to the chain. */
export function identify({ position, portions, side }: Selection, act: Act): void {
  const designees = portions.flatMap((portion) => designeesFor(portion, side));
  for (const designee of designees) designee.isIdentified = true;
  copyAlongChain(portions, { ...act, type: 'identification', from: position, side, designee: designees[0] });
  trace(portions, { kind: 'identification', position, act, side });
  touchChains(portions);
}

/** Seller names the dealer that is to be polled in its place. */
export function appointStandIn({ position, portions, side }: Selection, dealer: string, act: Act): void {
  position.standIn = dealer;
  const designee = outsider(position.leg, { designee: dealer });
  copyAlongChain(portions, { ...act, type: 'stand-in', from: position, side, designee });
  trace([], { kind: 'stand-in', position, act, dealer });
}

function touchChains(portions: readonly Portion[]): void {
  for (const { position } of portions.flatMap(chainOf)) touch(position);
}

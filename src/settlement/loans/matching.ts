// The NOPS along a chain are all due on one day and come in any order, so a designee named in one of them
// is held as a proposal until the neighbouring RAST specifies the same loan.
import { formatMoney } from '../../money/index.js';
import type { Obligation } from '../formats/obligation.js';
import { ROLE, type Side } from '../formats/rast.js';
import type { Book, Portion, Position, Timing } from '../model.js';
import { groupBy } from '../group-by.js';
import { amountOf } from '../portions.js';
import { Objection, type Recorder, type Turn } from '../rule.js';
import { SIDES } from './chain.js';
import { designate } from './designate.js';
import { marketKey, namesOnOffer, WHO_IS_ELIGIBLE } from './eligibility.js';
import { hintAtElsewhere, wasTakenAsStated } from './elsewhere.js';
import type { Act, Named, Proposal, Stance } from './model.js';

export const NO_STANCES: Readonly<Record<Side, Stance>> = { buyer: {}, seller: {} };

/** What a new line starts with: the designee that its notice names, and the time that the other party has to name one. */
export function stancesFor(obligation: Obligation, named: Named, turn: Turn, recorder: Recorder): Record<Side, Stance> {
  const { book, leg, side, when } = turn;
  const { designee, identifier, heldElsewhere } = named;
  if (obligation.type !== 'loan') {
    const message = `${obligation.id} is a bond, and only a loan has designees along a chain. The rest of the notice stands.`;
    if (designee !== undefined) recorder.warn('designee-ignored', message);
    return NO_STANCES;
  }
  const proposal =
    designee === undefined ? undefined : { designee, identifier, heldElsewhere, entry: recorder.entry, when };
  const until = book.calendar.after(when.on, book.terms.loans.responseDays, 'the day the notice took effect');
  if (side === 'buyer') return { buyer: { proposal }, seller: { until } };
  if (leg.kind === 'direct') return { buyer: { until }, seller: { proposal } };
  return { buyer: {}, seller: { proposal, until } };
}

/** Turns into designations the proposals that an entry has made eligible, under its own RAST and along the chain. */
export function matchProposals({ market }: Book, act: Act): void {
  // Each match changes further positions, which this loop then comes to.
  for (const position of market.changed) {
    market.changed.delete(position);
    matchOwn(position, act);
    relist(position, act.when);
    for (const key of keysOnOffer(position, act.when)) offerToWaiting(position, key, act);
  }
}

function matchOwn(position: Position, act: Act): void {
  for (const side of SIDES) {
    for (const [proposal, portions] of proposalsOn(position, side)) {
      designate({ position, portions, side }, proposal, act);
    }
  }
}

function offerToWaiting(position: Position, key: string, act: Act): void {
  for (const waiting of position.leg.book.market.wanted.under(key)) {
    matchOwn(waiting, act);
    if (!keysOnOffer(position, act.when).has(key)) return;
  }
}

/** Brings the market up to date with what a position offers downstream and wants from upstream. */
export function relist(position: Position, when: Timing): void {
  const { buyer, book } = position.leg;
  const wanted = proposalsOn(position, 'buyer').map(([{ designee }]) => marketKey(buyer, position, designee));
  book.market.offered.list(position, keysOnOffer(position, when));
  book.market.wanted.list(position, new Set(wanted));
}

function keysOnOffer(position: Position, when: Timing): Set<string> {
  const keys = new Set<string>();
  for (const portion of position.open) {
    if (portion.downstream) continue;
    for (const name of namesOnOffer(portion, when)) keys.add(marketKey(position.leg.seller, position, name));
  }
  return keys;
}

function proposalsOn({ open }: Position, side: Side): [Proposal, Portion[]][] {
  const proposed = open.filter((portion) => portion[side].proposal);
  if (proposed.length === 0) return [];
  return [...groupBy(proposed, (portion) => portion[side].proposal)].flatMap(([proposal, portions]) =>
    proposal ? [[proposal, portions]] : [],
  );
}

/** The notices whose designee is still not eligible for all that they named it for, each with its warning. */
export function* unmatchedProposals(book: Book): Iterable<{ entry: string; objection: Objection }> {
  for (const leg of book.legs.values()) {
    for (const position of leg.positions) {
      const { id, currency } = position.obligation;
      for (const side of SIDES) {
        for (const [proposal, proposed] of proposalsOn(position, side)) {
          const { entry, designee, identifier } = proposal;
          const portions = proposed.filter((portion) => !wasTakenAsStated(portion, side, proposal));
          if (portions.length === 0) continue;
          const amount = formatMoney(amountOf(portions), currency);
          const message =
            `${identifier ?? designee} is not, or not yet, eligible as designee for ${amount} of ${id}: ` +
            `${ROLE[side]} may name ${WHO_IS_ELIGIBLE[side][leg.kind]}. The rest of the notice stands.` +
            hintAtElsewhere(portions, side, proposal);
          yield { entry, objection: new Objection('designee-unmatched', message) };
        }
      }
    }
  }
}

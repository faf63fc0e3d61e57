// The NOPS along a chain are all due on one day and come in any order, so a designee named in one of them
// is held as a proposal until the neighbouring RAST specifies the same loan.
import { laterOf } from '../../calendar/index.js';
import { Decimal, formatMoney } from '../../money/index.js';
import type { Obligation } from '../formats/obligation.js';
import { ROLE, type Side } from '../formats/rast.js';
import type { Book, Designee, Leg, Portion, Proposal, Stance, Timing } from '../model.js';
import { amountOf, isOpen, split } from '../portions.js';
import { Objection, type Recorder, type Turn } from '../rule.js';
import { canHaveDesignees, copyAlongChain, cutAbove } from './chain.js';
import { sourceFor, takerFor, WHO_IS_ELIGIBLE } from './eligibility.js';

export interface Named {
  readonly designee?: string | undefined;
  readonly identifier?: string | undefined;
}

/** What a new line starts with: the designee that its notice names, and the time that the other party has to name one. */
export function stancesFor(obligation: Obligation, named: Named, turn: Turn, recorder: Recorder): Record<Side, Stance> {
  const { book, leg, side, when } = turn;
  const { designee, identifier } = named;
  if (obligation.type !== 'loan') {
    if (designee !== undefined) {
      recorder.warn(
        'designee-ignored',
        `${obligation.id} is a bond, and only a loan has designees along a chain. The rest of the notice stands.`,
      );
    }
    return { buyer: {}, seller: {} };
  }
  const proposal = designee === undefined ? undefined : { designee, identifier, entry: recorder.entry, when };
  const until = book.calendar.after(when.on, book.terms.loans.responseDays, 'the day the notice took effect');
  if (side === 'buyer') return { buyer: { proposal }, seller: { until } };
  return leg.kind === 'direct'
    ? { buyer: { until }, seller: { proposal } }
    : { buyer: {}, seller: { proposal, until } };
}

/** Turns into designations the proposals, on this leg and its neighbours, that have become eligible. */
export function matchProposals({ book, leg, when }: Pick<Turn, 'book' | 'leg' | 'when'>): void {
  const changed = [leg];
  for (let from = changed.pop(); from; from = changed.pop()) {
    for (const other of book.unmatched) {
      const isNear = other === from || other.buyer === from.seller || other.seller === from.buyer;
      if (isNear && matchOn(other, when)) changed.push(other);
    }
  }
}

function matchOn(leg: Leg, when: Timing): boolean {
  const before = leg.designations.length;
  for (const side of ['buyer', 'seller'] as const) {
    for (const proposal of new Set(leg.portions.flatMap((portion) => portion[side].proposal ?? []))) {
      const isProposed = (portion: Portion): boolean => portion[side].proposal === proposal;
      designate({ leg, side, when }, proposal, isProposed);
    }
  }
  if (!leg.portions.some((portion) => isOpen(portion) && (portion.buyer.proposal ?? portion.seller.proposal))) {
    leg.book.unmatched.delete(leg);
  }
  return leg.designations.length > before;
}

/** Designates for as much of the chosen portions as the designee is eligible for, up to `most`. */
export function designate(
  { leg, side, when }: Omit<Turn, 'book'>,
  proposal: Proposal,
  isChosen: (portion: Portion) => boolean,
  most = new Decimal(Infinity),
): void {
  const taken: Portion[] = [];
  let designee: Designee | undefined;
  // A split puts the rest right behind its portion, where this loop comes to it next.
  for (const portion of leg.portions) {
    const left = most.minus(amountOf(taken));
    if (left.isZero() || !isOpen(portion) || !isChosen(portion) || !canHaveDesignees(portion, when)) continue;
    const found = side === 'buyer' ? linkToSource(portion, proposal, left, when) : takerFor(portion, proposal, when);
    if (!found) continue;
    split(portion, left);
    designee ??= found;
    taken.push(portion);
  }
  const obligation = taken[0]?.line.obligation;
  if (!designee || !obligation) return;

  const designation = {
    obligation,
    side,
    designee,
    amount: amountOf(taken),
    effectiveOn: laterOf(proposal.when.on, when.on),
  };
  leg.designations.push(designation);
  for (const portion of taken) portion[side] = { ...portion[side], designation, proposal: undefined };
  copyAlongChain(taken, {
    entry: proposal.entry,
    type: 'designation',
    from: leg,
    side,
    when: proposal.when,
    obligation,
    designee,
  });
}

function linkToSource(portion: Portion, proposal: Proposal, most: Decimal, when: Timing): Designee | undefined {
  const source = sourceFor(portion, proposal, when);
  if (!source) return undefined;
  const { upstream } = source;
  const amount = Decimal.min(most, portion.amount, upstream.amount);
  split(portion, amount);
  if (upstream !== portion.upstream) {
    split(upstream, amount);
    cutAbove(portion);
    upstream.downstream = portion;
    portion.upstream = upstream;
  }
  portion.isRelated ||= source.isRelated;
  return source.designee;
}

/** The notices whose designee is still not eligible for all that they named it for, each with its warning. */
export function unmatchedProposals(book: Book): { entry: string; objection: Objection }[] {
  return [...book.unmatched].flatMap((leg) =>
    (['buyer', 'seller'] as const).flatMap((side) => {
      const proposals = new Map(
        leg.portions.flatMap((portion) =>
          portion[side].proposal && isOpen(portion) ? [[portion[side].proposal, portion.line.obligation] as const] : [],
        ),
      );
      return [...proposals].map(([proposal, { id, currency }]) => {
        const amount = amountOf(
          leg.portions.filter((portion) => isOpen(portion) && portion[side].proposal === proposal),
        );
        const message =
          `${proposal.identifier ?? proposal.designee} is not, or not yet, eligible as designee for ${formatMoney(amount, currency)} of ${id}: ` +
          `${ROLE[side]} may name ${WHO_IS_ELIGIBLE[side][leg.kind]}. The rest of the notice stands.`;
        return { entry: proposal.entry, objection: new Objection('designee-unmatched', message) };
      });
    }),
  );
}

// Cuts other RASTs down to the amounts that shared a chain with one RAST, and to what was done to those amounts.
import type { Mark, Step } from '../loans/model.js';
import type { RelatedRasts, RelatedStep } from '../formats/related.js';
import type { Leg, Portion } from '../model.js';
import { groupBy } from '../group-by.js';
import { portionsOf } from '../portions.js';
import { timetableOf } from '../timetable.js';
import type { Aliases } from './aliases.js';

/** A portion of another RAST, and its history until it left the exported RAST's chain. */
export interface Part {
  readonly id: string;
  readonly portion: Portion;
  readonly history: readonly Mark[];
}

/** Where an entry of the whole book stands among those of the exported RAST: how many of them come before it. */
export type Placing = (entry: string) => { readonly before: number; readonly isOwn: boolean };

export function partsSharedWith(own: Leg): Part[] {
  const positions = [...own.book.legs.values()].filter((leg) => leg !== own).flatMap((leg) => leg.positions);
  return positions
    .flatMap((position) => portionsOf(position).toSorted((one, other) => one.start.comparedTo(other.start)))
    .map((portion) => {
      const last = portion.history.findLastIndex(({ legs }) => legs.includes(own));
      return { portion, history: portion.history.slice(0, last + 1) };
    })
    .filter(({ history }) => history.length > 0)
    .map((part, index) => ({ ...part, id: `part ${index + 1}` }));
}

export function abridge(own: Leg, parts: readonly Part[], aliases: Aliases, placing: Placing): RelatedRasts {
  const rasts = [...groupBy(parts, ({ portion }) => portion.leg)].map(([leg, theirs]) => ({
    id: aliases.rast(leg),
    kind: leg.kind,
    buyer: aliases.party(leg, 'buyer'),
    seller: aliases.party(leg, 'seller'),
    physicalSettlementDate: timetableOf(leg).physicalSettlementDate.value,
    parts: theirs.map(({ id, portion }) => ({
      id,
      obligation: portion.position.obligation.id,
      amount: portion.amount,
    })),
  }));

  const marked = parts.flatMap((part) => part.history.map((mark) => ({ part, mark })));
  const byStep = groupBy(marked, ({ mark }) => mark.step);
  const byPosition = groupBy(parts, ({ portion }) => portion.position);
  const steps = own.book.steps.flatMap((step) => {
    const isForWhole = step.kind === 'stand-in' || step.kind === 'lock-up';
    const felt = byStep.get(step) ?? [];
    const actedOn = isForWhole ? (byPosition.get(step.position) ?? []) : felt.map(({ part }) => part);
    const ids = {
      parts: actedOn.filter(({ portion }) => portion.position === step.position).map(({ id }) => id),
      sources: felt.filter(({ part, mark }) => isSource(part, mark)).map(({ part }) => part.id),
    };
    const { before, isOwn } = placing(step.act.entry);
    const { received: at, at: effectiveAt } = step.act.when;
    const common = { entry: step.act.entry, at, effectiveAt, before };
    // The exported RAST makes its own links, and needs only to be offered what it linked to.
    if (step.position.leg === own) return offer(ids.sources, common);
    return ids.parts.length > 0
      ? [stepOf(step, { ...common, ...ids, before: isOwn ? before + 1 : before }, aliases)]
      : [];
  });
  return { rasts, steps };
}

type Common = Pick<RelatedStep, 'entry' | 'at' | 'effectiveAt' | 'before'>;

function isSource({ portion }: Part, { step, legs }: Mark): boolean {
  const isBuyers = step.kind === 'designation' && step.side === 'buyer';
  return isBuyers && legs[legs.indexOf(step.position.leg) - 1] === portion.leg;
}

function offer(parts: string[], common: Common): RelatedStep[] {
  return parts.length > 0 ? [{ kind: 'offer', parts, ...common }] : [];
}

function stepOf(
  step: Step,
  { sources, ...common }: Common & { parts: string[]; sources: string[] },
  aliases: Aliases,
): RelatedStep {
  switch (step.kind) {
    case 'designation': {
      const { kind, side, proposal } = step;
      const { entry, identifier, when } = proposal;
      const designee = designeeIn(step, aliases);
      const isStated = step.designee.statedIn === entry && step.designee.under === step.position.leg;
      const naming = { designee, identifier, ...(isStated && { heldElsewhere: true }) };
      return { kind, ...common, entry, side, ...naming, noticeAt: when.received, sources };
    }
    case 'revocation':
    case 'failed-delivery':
    case 'identification':
      return { kind: step.kind, ...common, side: step.side };
    case 'stand-in':
      return { kind: step.kind, ...common, dealer: step.dealer };
    case 'final-price':
      return { kind: step.kind, ...common, price: step.price };
    default:
      return { kind: step.kind, ...common };
  }
}

/** What a designation's notice says in the export. One that passed on an identifier gave no name away. */
export function designeeIn({ proposal, designee }: Extract<Step, { kind: 'designation' }>, aliases: Aliases): string {
  return proposal.designee === designee.name ? aliases.designee(designee) : proposal.designee;
}

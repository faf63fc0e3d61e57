import { z } from 'zod';
import { formatCityTime } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount, sumOf } from '../../money/index.js';
import { descriptionFields, designeeChecks, designeeFields, MOST_LINES } from '../formats/envelope.js';
import { deliverable } from '../lines.js';
import type { Line, Position } from '../model.js';
import {
  awaitingRate,
  type Decision,
  type Effect,
  excessOver,
  Objection,
  type PortionGate,
  portionWindowOn,
  portionWindows,
  refuse,
  type Rule,
  type Turn,
} from '../rule.js';
import { replace } from '../specify.js';
import { amendmentCutOff } from '../timetable.js';

const replacement = z
  .strictObject({
    obligation: name,
    amount: amount.describe('How much of `obligation` is replaced, in its currency.'),
    with: name.describe('The replacement. To name a designee for a loan, replace the loan with itself.'),
    ...descriptionFields,
    ...designeeFields,
  })
  .check(...designeeChecks);
type Replacement = z.output<typeof replacement>;

const schema = z.strictObject({ type: z.literal('amendment'), replace: z.array(replacement).min(1).max(MOST_LINES) });

function isBuyers({ specifiedBy }: Line): boolean {
  return specifiedBy === 'buyer';
}

function hasBuyersLines({ open, waiting }: Position): boolean {
  return open.some(({ line }) => isBuyers(line)) || waiting.some(isBuyers);
}

const gate: PortionGate = ({ book, leg, when }, { obligation, open, waiting }) => {
  const until = amendmentCutOff(leg);
  if (when.at > until.value) {
    const message = (): string => `An amendment had to take effect by ${formatCityTime(until.value, book.city)}.`;
    return refuse('amendment-late', message);
  }
  const portions = open.filter(({ line }) => isBuyers(line));
  if (portions.length > 0) return { portions, until };
  if (waiting.some(isBuyers)) return awaitingRate(obligation);
  const message = `Seller specified ${obligation.id}. Buyer may correct its description, but not replace it.`;
  return refuse('specified-by-seller', message);
};

/** Buyer replaces what it has not delivered. The Physical Settlement Date stays where it is. */
export const amendment: Rule<typeof schema> = {
  schema,
  title: 'NOPS Amendment Notice',
  nature: 'notice',
  by: 'buyer',
  topic: 'nops',
  windows: (turn) => portionWindows(gate, turn),

  // One deadline for the RAST, which also runs while Buyer's lines wait for a rate.
  deadlines(leg, now) {
    if (!leg.positions.some(hasBuyersLines)) return [];
    const at = amendmentCutOff(leg);
    if (now.at > at.value) return [];
    return [{ kind: 'amendment', nature: 'right', side: 'buyer', task: 'Last moment to amend the NOPS', at }];
  },

  decide(entry, turn) {
    const effects: Effect[] = [];
    for (const stated of entry.replace) {
      const decision = decideOne(stated, entry.replace, turn);
      if (decision instanceof Objection) return decision;
      effects.push(decision);
    }
    return (recorder) => {
      for (const effect of effects) effect(recorder);
    };
  },
};

function decideOne(stated: Replacement, all: readonly Replacement[], turn: Turn): Decision {
  const window = portionWindowOn(stated.obligation, gate, turn);
  if (window instanceof Objection) return window;
  const obligation = deliverable(stated.with, turn);
  if (obligation instanceof Objection) return obligation;
  const ofSameObligation = all.filter((each) => each.obligation === stated.obligation);
  const inAll = sumOf(ofSameObligation, (each) => each.amount);
  const excess = excessOver(window, inAll);
  if (excess) return excess;

  const { position } = window;
  const lines = new Set(window.portions.map(({ line }) => line));
  return (recorder) => {
    // Earlier replacements in the same notice may have split or closed the window's portions.
    const portions = position.open.filter(({ line }) => lines.has(line));
    replace({ position, portions }, stated.amount, { obligation, stated }, turn, recorder);
  };
}

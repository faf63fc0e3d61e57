import { z } from 'zod';
import { formatCityTime } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount, sumOf } from '../../money/index.js';
import { designeeFields, MOST_LINES } from '../formats/envelope.js';
import { deliverable } from '../lines.js';
import { matchProposals } from '../loans/matching.js';
import {
  awaitingRate,
  type Effect,
  excessOver,
  Objection,
  type PortionGate,
  portionWindowOn,
  portionWindows,
  refuse,
  type Rule,
} from '../rule.js';
import { replace } from '../specify.js';
import { amendmentCutOff } from '../timetable.js';
import { descriptionFields } from './nops.js';

const replacement = z.strictObject({
  obligation: name,
  amount: amount.describe('How much of `obligation` is replaced, in its currency.'),
  with: name.describe('The replacement. To name a designee for a loan, replace the loan with itself.'),
  ...descriptionFields,
  ...designeeFields,
});

const schema = z.strictObject({ type: z.literal('amendment'), replace: z.array(replacement).min(1).max(MOST_LINES) });

const gate: PortionGate = ({ book, leg, when }, { obligation, open, waiting }) => {
  const until = amendmentCutOff(leg);
  if (when.at > until.value) {
    return refuse(
      'amendment-late',
      () => `An amendment had to take effect by ${formatCityTime(until.value, book.city)}.`,
    );
  }
  const portions = open.filter(({ line }) => line.specifiedBy === 'buyer');
  if (portions.length > 0) return { portions, until };
  if (waiting.some((line) => line.specifiedBy === 'buyer')) return awaitingRate(obligation);
  return refuse(
    'specified-by-seller',
    `Seller specified ${obligation.id}. Buyer may correct its description, but not replace it.`,
  );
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
    const isBuyers =
      leg.portions.some(({ line, closing }) => !closing && line.specifiedBy === 'buyer') ||
      leg.lines.some((line) => line.awaits && line.specifiedBy === 'buyer');
    if (!isBuyers) return [];
    const at = amendmentCutOff(leg);
    return now.at > at.value
      ? []
      : [{ kind: 'amendment', nature: 'right', side: 'buyer', task: 'Last moment to amend the NOPS', at }];
  },

  decide(entry, turn) {
    const effects: Effect[] = [];
    for (const stated of entry.replace) {
      const window = portionWindowOn(stated.obligation, gate, turn);
      if (window instanceof Objection) return window;
      const obligation = deliverable(stated.with, turn);
      if (obligation instanceof Objection) return obligation;
      const inAll = sumOf(
        entry.replace.filter((each) => each.obligation === stated.obligation),
        (each) => each.amount,
      );
      const excess = excessOver(window, inAll);
      if (excess) return excess;
      effects.push((recorder) => {
        replace(window, stated.amount, { obligation, stated }, turn, recorder);
      });
    }
    return (recorder) => {
      for (const effect of effects) effect(recorder);
      matchProposals(turn);
    };
  },
};

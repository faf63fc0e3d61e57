import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount, formatMoney } from '../../money/index.js';
import { designeeFields } from '../formats/envelope.js';
import { KIND_NAME, ROLE } from '../formats/rast.js';
import { canHaveDesignees, standing } from '../loans/chain.js';
import { designate } from '../loans/designate.js';
import { sourceFor, takerFor, WHO_IS_ELIGIBLE } from '../loans/eligibility.js';
import { canBeStated, hintAtElsewhere, leavesBook, mayLeaveBook } from '../loans/elsewhere.js';
import type { Naming } from '../loans/model.js';
import type { Line, Portion, Position } from '../model.js';
import { excessOver, type Objection, obligationRule, refuse, type Turn } from '../rule.js';
import { designeeCutOff, timetableOf } from '../timetable.js';
import { earliest } from '../timing.js';

/** Seller names who takes a loan. Buyer does so by notice only after Seller's notice, or as a Revised Designation. */
export const designation = obligationRule({
  schema: z.strictObject({
    type: z.literal('designation'),
    obligation: name,
    ...designeeFields,
    designee: name,
    amount: amount.optional().describe('By default, all that the designee is eligible for.'),
  }),
  title: 'Designation',
  nature: 'notice',
  by: 'either',
  topic: 'designation',
  right: { kind: 'designation', task: 'Name a designee', isForLoans: true },

  window(turn, position) {
    const portions = position.open.filter((portion) => isFree(portion, turn) && canReachSomebody(portion, turn));
    const last = earliest([...portions, ...freeLines(position, turn)].flatMap((each) => each[turn.side].until ?? []));
    if (last) return { portions, until: designeeCutOff(turn.leg, last) };

    const loose = position.open.filter((portion) => isFree(portion, turn) && mayLeaveBook(portion, turn.side));
    const lastIfElsewhere = earliest(loose.flatMap((each) => each[turn.side].until ?? []));
    if (!lastIfElsewhere) return whyNot(turn, position);
    return { portions: loose, until: designeeCutOff(turn.leg, lastIfElsewhere), isUnlisted: true };
  },

  decide({ designee, identifier, heldElsewhere, amount: stated }, turn, { position, isUnlisted }) {
    if (isUnlisted && !heldElsewhere) return whyNot(turn, position);
    const { side, when } = turn;
    const naming = { designee, identifier, heldElsewhere };
    const free = position.open.filter((portion) => isFree(portion, turn));
    const isInBook = side === 'buyer' ? sourceFor : takerFor;
    const portions = free.filter((each) => isInBook(each, naming, when) ?? canBeStated(each, side, naming));
    // A line that waits for a rate has no amount yet, so it can take a designee only as a whole.
    const lines = stated ? [] : freeLines(position, turn);
    if (portions.length + lines.length === 0) return notEligible(turn, free, naming);
    const excess = excessOver({ position, portions }, stated);
    if (excess) return excess;

    return (recorder) => {
      const proposal = { ...naming, entry: recorder.entry, when };
      const made = designate({ position, portions, side }, proposal, recorder, stated);
      for (const line of lines) line[side] = { ...line[side], proposal };
      if (!stated?.gt(made)) return;
      const most = formatMoney(made, position.obligation.currency);
      recorder.warn('designation-cut', `The designee is eligible for only ${most}.`);
    };
  },
});

function isInTime(item: Portion | Line, { leg, side, when }: Turn): boolean {
  const { until } = item[side];
  return until !== undefined && when.on <= until.value && when.on < timetableOf(leg).valuationDate.value;
}

function isFree(portion: Portion, turn: Turn): boolean {
  return isInTime(portion, turn) && canHaveDesignees(portion, turn.when) && !standing(portion, turn.side, turn.when);
}

function freeLines({ waiting }: Position, turn: Turn): Line[] {
  return waiting.filter((line) => isInTime(line, turn) && !line[turn.side].proposal);
}

function canReachSomebody(portion: Portion, { side }: Turn): boolean {
  const { leg, downstream } = portion;
  if (side === 'buyer' || leg.kind === 'customer-sell' || leavesBook(portion, side)) return true;
  return downstream?.isRelated === true && !downstream.closing;
}

function notEligible({ leg, side }: Turn, free: readonly Portion[], naming: Naming): Objection {
  const named = naming.identifier ?? naming.designee;
  const who = WHO_IS_ELIGIBLE[side][leg.kind];
  const message = `${named} cannot be the designee. ${ROLE[side]} under a ${KIND_NAME[leg.kind]} may name ${who}.`;
  return refuse('designee-not-eligible', message + hintAtElsewhere(free, side, naming));
}

function whyNot(turn: Turn, { obligation: { id }, open }: Position): Objection {
  const { side, when } = turn;
  const loans = open.filter((portion) => canHaveDesignees(portion, when));
  if (loans.length === 0) {
    const message = `Only a loan that is to be delivered as itself has designees along a chain, and only until they lapse. ${id} has none.`;
    return refuse('no-chain-designees', message);
  }
  const free = loans.filter((portion) => isFree(portion, turn));
  if (free.length > 0) {
    const message = `Seller's designee comes from an unsettled Related RAST further down the chain, and there is none for ${id}.`;
    return refuse('no-related-rast', message + hintAtElsewhere(free, side, {}));
  }
  if (loans.some((portion) => isInTime(portion, turn))) {
    return refuse('already-designated', `${ROLE[side]} already has a designee for all of ${id}.`);
  }
  const lastDays = loans.flatMap((portion) => portion[side].until?.value ?? []);
  const last = lastDays.sort().at(-1);
  if (last) return refuse('designation-late', `${ROLE[side]}'s designation had to take effect by ${formatDate(last)}.`);
  const message = `${ROLE[side]} names its designee in the notice that specifies the loan, or in an amendment of its own.`;
  return refuse('designate-in-notice', message);
}

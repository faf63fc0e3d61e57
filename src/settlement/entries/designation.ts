import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount, formatMoney } from '../../money/index.js';
import { designeeFields } from '../formats/envelope.js';
import { KIND_NAME, ROLE } from '../formats/rast.js';
import { canHaveDesignees, standing } from '../loans/chain.js';
import { sourceFor, takerFor, WHO_IS_ELIGIBLE } from '../loans/eligibility.js';
import { designate, matchProposals } from '../loans/matching.js';
import type { Line, Portion } from '../model.js';
import { amountOf, type Position, positionIn } from '../portions.js';
import { excessOver, type Objection, obligationRule, refuse, type Turn } from '../rule.js';
import { cutOffOn, earliest } from '../timing.js';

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
  right: { kind: 'designation', task: 'Name a designee' },

  window(turn, position) {
    const { book, side } = turn;
    const portions = position.open.filter((portion) => isFree(portion, turn) && canReachSomebody(portion, turn));
    const lines = position.waiting.filter((line) => isInTime(line, turn) && !line[side].proposal);
    const last = earliest([...portions, ...lines].flatMap((each) => each[side].until ?? []));
    return last ? { portions, until: cutOffOn(book, last) } : whyNot(turn, position);
  },

  decide(entry, turn, window) {
    const { leg, side, when } = turn;
    const naming = { designee: entry.designee, identifier: entry.identifier };
    const eligible = window.portions.filter((portion) =>
      (side === 'buyer' ? sourceFor : takerFor)(portion, naming, when),
    );
    const waiting = positionIn(leg, window.obligation).waiting.filter(
      (line) => isInTime(line, turn) && !line[side].proposal,
    );
    if (eligible.length === 0 && (waiting.length === 0 || entry.amount))
      return notEligible(turn, entry.identifier ?? entry.designee);
    const excess = excessOver({ ...window, portions: eligible }, entry.amount);
    if (excess) return excess;

    return (recorder) => {
      const proposal = { ...naming, entry: recorder.entry, when };
      const free = (): Portion[] => positionIn(leg, window.obligation).open.filter((portion) => isFree(portion, turn));
      const before = amountOf(free());
      designate(
        turn,
        proposal,
        (portion) => portion.line.obligation === window.obligation && isFree(portion, turn),
        entry.amount,
      );
      const made = before.minus(amountOf(free()));
      if (entry.amount?.gt(made)) {
        recorder.warn(
          'designation-cut',
          `The designee is eligible for only ${formatMoney(made, window.obligation.currency)}.`,
        );
      }
      if (!entry.amount) for (const line of waiting) line[side] = { ...line[side], proposal };
      matchProposals(turn);
    };
  },
});

function isInTime(item: Portion | Line, { side, when }: Turn): boolean {
  const { until } = item[side];
  return until !== undefined && when.on <= until.value;
}

function isFree(portion: Portion, turn: Turn): boolean {
  return isInTime(portion, turn) && canHaveDesignees(portion, turn.when) && !standing(portion, turn.side, turn.when);
}

function canReachSomebody({ leg, downstream }: Portion, { side }: Turn): boolean {
  return side === 'buyer' || leg.kind === 'customer-sell' || downstream?.isRelated === true;
}

function notEligible({ leg, side }: Turn, named: string): Objection {
  const who = WHO_IS_ELIGIBLE[side][leg.kind];
  return refuse(
    'designee-not-eligible',
    `${named} cannot be the designee. ${ROLE[side]} under a ${KIND_NAME[leg.kind]} may name ${who}.`,
  );
}

function whyNot(turn: Turn, { obligation, open }: Position): Objection {
  const { side, when } = turn;
  const loans = open.filter((portion) => canHaveDesignees(portion, when));
  if (loans.length === 0) {
    return refuse(
      'no-chain-designees',
      `Only a loan that is to be delivered as itself has designees along a chain, and only until they lapse. ${obligation.id} has none.`,
    );
  }
  if (loans.some((portion) => isFree(portion, turn))) {
    return refuse(
      'no-related-rast',
      `Seller's designee comes from a Related RAST further down the chain, and there is none for ${obligation.id}.`,
    );
  }
  if (loans.some((portion) => isInTime(portion, turn)))
    return refuse('already-designated', `${ROLE[side]} already has a designee for all of ${obligation.id}.`);
  const last = loans
    .flatMap((portion) => portion[side].until?.value ?? [])
    .sort()
    .at(-1);
  if (last) return refuse('designation-late', `${ROLE[side]}'s designation had to take effect by ${formatDate(last)}.`);
  return refuse(
    'designate-in-notice',
    `${ROLE[side]} names its designee in the notice that specifies the loan, or in an amendment of its own.`,
  );
}

import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { amount } from '../../money/index.js';
import { deliverable } from '../lines.js';
import { loanStageOf, openPositions } from '../portions.js';
import { excessOver, Objection, obligationRule, refuse } from '../rule.js';
import { replace } from '../specify.js';
import { timetableOf } from '../timetable.js';
import { startOf } from '../timing.js';

/** The alternative procedure: with no Final Price, Buyer and later Seller may put something else in the loan's place. */
export const substitution = obligationRule({
  schema: z.strictObject({ type: z.literal('substitution'), obligation: name, amount, with: name }),
  title: 'Notice of Substitution',
  nature: 'notice',
  by: 'either',
  topic: 'alternativeProcedure',

  window({ book, leg, side, when }, { obligation, open }) {
    const { lastPollDate, sellerSubstitutionDate } = timetableOf(leg);
    const loans = open.filter((portion) => loanStageOf(portion, when) === 'alternative-procedure');
    if (loans.length === 0) {
      const canFail = obligation.type === 'loan' && book.terms.loans.cashSettled;
      const message = canFail
        ? `The alternative procedure is for a failed loan that has no Final Price by the end of ${formatDate(lastPollDate.value)}.`
        : `Under these terms the alternative procedure never applies to ${obligation.id}.`;
      return refuse('no-alternative-procedure', message);
    }
    if (side === 'seller' && when.on < sellerSubstitutionDate.value) {
      return refuse(
        'substitution-early',
        `Seller may require a substitute from ${formatDate(sellerSubstitutionDate.value)}.`,
      );
    }
    const portions = loans.filter(({ line }) => side === 'seller' || line.specifiedBy === 'buyer');
    return portions.length > 0
      ? { portions }
      : refuse('specified-by-seller', `Seller specified ${obligation.id}, so Buyer may not substitute for it.`);
  },

  deadlines: (leg, now) =>
    openPositions(leg).flatMap(({ obligation, open }) => {
      const from = timetableOf(leg).sellerSubstitutionDate;
      if (now.on >= from.value || !open.some((portion) => loanStageOf(portion, now) === 'alternative-procedure'))
        return [];
      const task = `Seller may require a substitute for ${obligation.id} from now on`;
      return [
        { kind: 'substitution', nature: 'opening', side: 'seller', task, at: startOf(leg.book, from), obligation },
      ];
    }),

  decide(entry, turn, window) {
    const obligation = deliverable(entry.with, turn);
    if (obligation instanceof Objection) return obligation;
    if (obligation === window.obligation || obligation.consentRequired) {
      return refuse(
        'not-a-substitute',
        `${obligation.id} will not do: a substitute is a bond, or another loan that is freely assignable.`,
      );
    }
    return (
      excessOver(window, entry.amount) ??
      ((recorder): void => {
        replace(window, entry.amount, { obligation, stated: {} }, turn, recorder);
      })
    );
  },
});

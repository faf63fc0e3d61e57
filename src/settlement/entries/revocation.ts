import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { otherSide, ROLE } from '../formats/rast.js';
import { standing } from '../loans/chain.js';
import { endDesignations } from '../loans/ending.js';
import { obligationRule, refuse } from '../rule.js';
import { cutOffOn, earliest } from '../timing.js';

/** The party that did not designate has one Business Day to undo it. */
export const revocation = obligationRule({
  schema: z.strictObject({
    type: z.literal('revocation'),
    obligation: name,
    designee: name.optional().describe('By default, every designation that can still be revoked.'),
  }),
  title: 'Revocation Notice',
  nature: 'notice',
  by: 'either',
  topic: 'designation',
  right: { kind: 'revocation', task: "Revoke the other party's designation, if you object to it" },

  window({ book, side, when }, { obligation, open }) {
    const designated = open.flatMap((portion) => {
      const theirs = standing(portion, otherSide(side), when);
      const { responseDays } = book.terms.loans;
      return theirs
        ? [
            {
              portion,
              last: book.calendar.after(theirs.effectiveOn, responseDays, 'the day the designation took effect'),
            },
          ]
        : [];
    });
    const inTime = designated.filter(({ last }) => when.on <= last.value);
    const last = earliest(inTime.map((each) => each.last));
    if (last) return { portions: inTime.map(({ portion }) => portion), until: cutOffOn(book, last) };
    const missed = designated.at(-1)?.last.value;
    if (missed)
      return refuse(
        'revocation-late',
        `A Revocation Notice had to take effect by ${formatDate(missed)}. The designation stands.`,
      );
    return refuse('no-designation', `${ROLE[otherSide(side)]} has no standing designation for ${obligation.id}.`);
  },

  decide: (entry, turn, window) => endDesignations(entry, otherSide(turn.side), turn, window),
});

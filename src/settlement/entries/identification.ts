import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { copyAlongChain } from '../loans/chain.js';
import { designeesFor, isHidden } from '../loans/designee.js';
import { obligationRule, refuse } from '../rule.js';
import { lastCutOffBeforeLapse, timetableOf } from '../timetable.js';

/** A designee known by an identifier names itself, under its own RAST, so as to take part in a poll. */
export const identification = obligationRule({
  schema: z.strictObject({ type: z.literal('identification'), obligation: name }),
  title: 'Identification of Designee',
  nature: 'notice',
  by: 'either',
  topic: 'designation',
  right: { kind: 'identification', task: 'Name yourself to the chain, if you wish to take part in a poll' },

  window({ leg, side, when }, { obligation, open }) {
    const portions = open.filter((portion) => designeesFor(portion, side).some(isHidden));
    if (portions.length === 0)
      return refuse('not-hidden', `This party does not go by an identifier for ${obligation.id}.`);
    const { valuationDate } = timetableOf(leg);
    if (when.on >= valuationDate.value) {
      return refuse(
        'identification-late',
        `A designee had to name itself before the Valuation Date, ${formatDate(valuationDate.value)}.`,
      );
    }
    return { portions, until: lastCutOffBeforeLapse(leg) };
  },

  decide:
    (_entry, { leg, side, when }, { obligation, portions }) =>
    ({ entry }) => {
      const designees = portions.flatMap((portion) => designeesFor(portion, side));
      for (const designee of designees) designee.isIdentified = true;
      copyAlongChain(portions, {
        entry,
        type: 'identification',
        from: leg,
        side,
        when,
        obligation,
        designee: designees[0],
      });
    },
});

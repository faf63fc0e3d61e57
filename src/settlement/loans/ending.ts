import type { Side } from '../formats/rast.js';
import type { Copy, Designation } from '../model.js';
import { type Decision, type PortionWindow, refuse, type Turn } from '../rule.js';
import { copyAlongChain } from './chain.js';
import { answersTo } from './designee.js';

interface Ending {
  readonly type: Extract<Copy['type'], 'revocation' | 'failed-delivery'>;
  /** Only this designee's designation ends; without it, all in the window. */
  readonly designee?: string | undefined;
}

/** Ends one side's designations, which gives that side a Business Day for a Revised Designation. */
export function endDesignations(
  notice: Ending,
  side: Side,
  turn: Turn,
  { obligation, portions }: PortionWindow,
): Decision {
  const { book, leg, when } = turn;
  const isMeant = ({ designee }: Designation): boolean =>
    notice.designee === undefined || answersTo(designee, notice.designee, leg[turn.side]);
  const ending = [...new Set(portions.flatMap((portion) => portion[side].designation ?? []))].filter(isMeant);
  if (ending.length === 0)
    return refuse('no-designation', `No designation of that designee for ${obligation.id} can be ended now.`);

  return ({ entry }) => {
    const until = book.calendar.after(when.on, book.terms.loans.responseDays, 'the day the designation ended');
    for (const designation of ending) {
      designation.ended = notice.type === 'revocation' ? 'revoked' : 'failed';
      const theirs = portions.filter((portion) => portion[side].designation === designation);
      for (const portion of theirs) portion[side] = { designation, until };
      copyAlongChain(theirs, {
        entry,
        type: notice.type,
        from: leg,
        side: turn.side,
        when,
        obligation,
        designee: designation.designee,
      });
    }
  };
}

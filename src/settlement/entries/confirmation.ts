import { z } from 'zod';
import { formatCityTime } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import type { Leg, TelephoneNotice } from '../model.js';
import { refuse, type Rule, type Turn } from '../rule.js';
import { cutOffOn } from '../timing.js';

const schema = z.strictObject({ type: z.literal('confirmation'), entry: name.describe("The telephone notice's id.") });

function unconfirmed(leg: Leg): TelephoneNotice[] {
  return leg.telephoneNotices.filter(({ isConfirmed }) => !isConfirmed);
}

/** A notice by telephone is effective as it stands, and leaves its sender a duty to write. */
export function expectConfirmation({ book, leg, side, when }: Turn, entry: string, title: string): void {
  const date = book.calendar.after(when.on, book.terms.telephoneConfirmationDays, 'the day the notice took effect');
  leg.telephoneNotices.push({ entry, title, side, confirmBy: cutOffOn(book, date), isConfirmed: false });
}

export const confirmation: Rule<typeof schema> = {
  schema,
  title: 'Written Confirmation',
  nature: 'notice',
  by: 'either',
  topic: 'notices',
  windows: ({ leg, side }) =>
    unconfirmed(leg)
      .filter((notice) => notice.side === side)
      .map(({ entry }) => ({ subject: entry })),

  deadlines: (leg) =>
    unconfirmed(leg).map(({ entry, title, side, confirmBy }) => ({
      kind: 'confirmation',
      nature: 'duty',
      side,
      task: `Confirm in writing the ${title} given by telephone`,
      at: confirmBy,
      subject: entry,
    })),

  decide({ entry }, { book, leg, side, when }) {
    const notice = unconfirmed(leg).find((each) => each.entry === entry && each.side === side);
    if (!notice) {
      return refuse('nothing-to-confirm', `${entry} is not an unconfirmed telephone notice of this party's.`);
    }
    return ({ warn }) => {
      notice.isConfirmed = true;
      if (when.at <= notice.confirmBy.value) return;
      const due = formatCityTime(notice.confirmBy.value, book.city);
      warn('confirmation-late', `This was due by ${due}. The notice itself stays effective.`);
    };
  },
};

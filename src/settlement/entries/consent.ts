import { z } from 'zod';
import { name, text } from '../../input/index.js';
import { otherSide } from '../formats/rast.js';
import type { Delegation, Leg } from '../model.js';
import { refuse, type Rule } from '../rule.js';
import { PSD, timetableOf } from '../timetable.js';
import { called, cutOffOn } from '../timing.js';

const schema = z.strictObject({
  type: z.literal('consent'),
  obligation: name,
  designee: name,
  given: z.boolean(),
  reason: text.optional().describe('Consent may not be withheld unreasonably.'),
});

function unanswered(leg: Leg): Delegation[] {
  return leg.delegations.filter(({ status, position }) => status === 'awaiting-consent' && position.open.length > 0);
}

/** The other party's answer to the designation of a third party. */
export const consent: Rule<typeof schema> = {
  schema,
  title: 'Answer to a Designation',
  nature: 'notice',
  by: 'either',
  topic: 'designation',

  windows: ({ leg, side }) =>
    unanswered(leg)
      .filter((each) => each.side !== side)
      .map(({ position, designee }) => ({ position, subject: designee })),

  // The terms set no time, but an answer after the Physical Settlement Date makes the delivery late.
  deadlines: (leg) =>
    unanswered(leg).map(({ position: { obligation }, side, designee }) => ({
      kind: 'consent',
      nature: 'duty',
      side: otherSide(side),
      task: `Give or withhold consent to ${designee}`,
      at: cutOffOn(leg.book, called(PSD, timetableOf(leg).physicalSettlementDate)),
      obligation,
      subject: designee,
    })),

  decide(entry, { leg, side }) {
    const asked = unanswered(leg).filter(
      (each) =>
        each.side !== side && each.position.obligation.id === entry.obligation && each.designee === entry.designee,
    );
    if (asked.length === 0) {
      const message = `No designation of ${entry.designee} for ${entry.obligation} waits for this party's consent.`;
      return refuse('no-consent-awaited', message);
    }
    return () => {
      for (const delegation of asked) delegation.status = entry.given ? 'effective' : 'declined';
    };
  },
};

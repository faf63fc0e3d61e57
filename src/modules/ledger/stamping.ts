// What time an entry bears when it comes with none of its own.
import { dateInCity, type Instant, instantOf } from '../../calendar/index.js';
import type { Outcome } from '../../settlement/index.js';
import type { Group } from './group.js';
import { type Authorised, type Posting, post, type Signature } from './posting.js';

/**
 * Entries bear the time at which their request arrived, however long it then waited. If others overtook it meanwhile
 * they fall in behind those, unless that would cost them a cut-off and their own time takes nothing from the others.
 */
export function postOnArrival(
  group: Group,
  drafts: readonly Authorised[],
  signature: Signature,
  arrivedAt: Instant,
): Posting {
  const postAt = (receivedAt: Instant): Posting =>
    post(
      group,
      drafts.map((each) => (isStamped(each) ? { ...each, receivedAt } : each)),
      signature,
    );
  const arrival = instantOf(Math.min(arrivedAt, signature.recordedAt));
  const latest = group.entries.reduce<number>((time, { receivedAt }) => Math.max(time, receivedAt), arrival);
  const behind = postAt(instantOf(latest));
  if (latest === arrival || !drafts.some(isStamped)) return behind;

  const ahead = postAt(arrival);
  const { terms, calendars } = group.auction.facts;
  const countsFrom = ({ status, effectiveAt }: Outcome): string =>
    status === 'effective' ? dateInCity(effectiveAt, calendars.centre(terms.city)) : 'never';
  const beatsACutOff = ahead.entries.some(({ id }) => {
    const outcome = ahead.replayed.outcomeOf(id);
    return outcome.status === 'effective' && countsFrom(outcome) !== countsFrom(behind.replayed.outcomeOf(id));
  });
  const disturbs = group.entries.some(
    ({ id }) => verdictOf(ahead.replayed.outcomeOf(id)) !== verdictOf(behind.replayed.outcomeOf(id)),
  );
  return beatsACutOff && !disturbs ? ahead : behind;
}

/** A void has no cut-off to beat, and must follow the entry that it voids. */
function isStamped({ draft }: Authorised): boolean {
  return draft.at === undefined && draft.type !== 'void';
}

function verdictOf({ status, warnings }: Outcome): string {
  return [status, ...warnings.map(({ code }) => code)].join();
}

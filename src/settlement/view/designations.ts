import { type Instant, startOfDay } from '../../calendar/index.js';
import type { DesignationView } from '../formats/view.js';
import { SIDES } from '../loans/chain.js';
import { designeeSeenBy, type Viewer } from '../loans/designee.js';
import type { Designation } from '../loans/model.js';
import type { Leg, Portion, Timing } from '../model.js';
import { packageOf, portionsOf } from '../portions.js';
import { timetableOf } from '../timetable.js';
import { principalText } from './shared.js';

/** What has become of a designation along a chain. */
export interface Fate {
  readonly designation: Designation;
  readonly status: DesignationView['status'];
  /** Set if it ran out of time with its loan undelivered. */
  readonly expiredAt: Instant | undefined;
}

export function fatesOf(leg: Leg, now: Timing): Fate[] {
  if (leg.designations.length === 0) return [];
  const lapsesAt = startOfDay(timetableOf(leg).valuationDate.value, leg.book.city);
  const expired = new Set<Designation | undefined>();
  const inUse = new Set<Designation | undefined>();
  for (const portion of leg.positions.flatMap(portionsOf)) {
    for (const side of SIDES) {
      if (lapsesAt <= now.at && wasAnOpenLoanAt(portion, lapsesAt)) expired.add(portion[side].designation);
      if (isOrWasToBeDelivered(portion, now)) inUse.add(portion[side].designation);
    }
  }
  return leg.designations.map((designation) => {
    const expiredAt = !designation.ended && expired.has(designation) ? lapsesAt : undefined;
    const isEffective = inUse.has(designation) && expiredAt === undefined;
    return { designation, expiredAt, status: designation.ended ?? (isEffective ? 'effective' : 'lapsed') };
  });
}

function wasAnOpenLoanAt(portion: Portion, at: Instant): boolean {
  return !packageOf(portion, at) && (portion.closing?.at ?? at) >= at;
}

function isOrWasToBeDelivered(portion: Portion, now: Timing): boolean {
  const { at, how } = portion.closing ?? { at: now.at, how: 'delivered' };
  return how === 'delivered' && !packageOf(portion, at);
}

export function designationViews(leg: Leg, fates: readonly Fate[], viewer: Viewer): DesignationView[] {
  const alongChain = fates.map(({ designation: { obligation, side, designee, amount }, status }): DesignationView => ({
    obligation: obligation.id,
    side,
    basis: 'chain',
    designee: designeeSeenBy(designee, viewer),
    identifier: designee.identifier ?? null,
    amount: principalText(amount, obligation.currency),
    status,
  }));
  const others = leg.delegations.map(({ position: { obligation }, side, basis, designee, amount, status }) => ({
    obligation: obligation.id,
    side,
    basis,
    designee,
    identifier: null,
    amount: principalText(amount, obligation.currency),
    status,
  }));
  return [...alongChain, ...others];
}

// A RAST's part in chains of loans. Every name from another RAST passes through `partySeenBy` or `designeeSeenBy`.
import { formatIso, type Instant, startOfDay } from '../../calendar/index.js';
import type { CopyView, DesignationView, PollView, RelatedView } from '../formats/view.js';
import { relatedChainOf } from '../loans/chain.js';
import { designeeSeenBy, partySeenBy } from '../loans/designee.js';
import {
  countDealers,
  highestFullQuotation,
  lacking,
  lastPollDate,
  panelFor,
  pollingPortionOf,
  pollOn,
} from '../loans/poll.js';
import type { Designation, Leg, Timing } from '../model.js';
import { byLeg } from '../payments.js';
import { amountOf, obligationsOf, openPositions, packageOf, positionIn } from '../portions.js';
import { timetableOf } from '../timetable.js';
import { principalText } from './shared.js';

type Viewer = string | undefined;

const PLACE_IN_CHAIN = { 'customer-buy': 0, direct: 1, 'customer-sell': 2 } as const;

/** When a designation ran out of time with its loan undelivered, if it did by `now`. */
export function expiryOf(designation: Designation, leg: Leg, now: Timing): Instant | undefined {
  const at = startOfDay(timetableOf(leg).valuationDate.value, leg.book.city);
  const wasOpen = leg.portions.some(
    (portion) =>
      portion[designation.side].designation === designation &&
      !packageOf(portion, at) &&
      (portion.closing?.at ?? at) >= at,
  );
  return !designation.ended && at <= now.at && wasOpen ? at : undefined;
}

function statusOf(designation: Designation, leg: Leg, now: Timing): DesignationView['status'] {
  if (designation.ended) return designation.ended;
  const isInUse = leg.portions.some((portion) => {
    const { closing } = portion;
    if (portion[designation.side].designation !== designation || packageOf(portion, closing?.at ?? now.at))
      return false;
    return !closing || closing.how === 'delivered';
  });
  return isInUse && expiryOf(designation, leg, now) === undefined ? 'effective' : 'lapsed';
}

export function designationViews(leg: Leg, now: Timing, viewer: Viewer): DesignationView[] {
  const alongChain = leg.designations.map((designation): DesignationView => {
    const { obligation, side, designee, amount } = designation;
    return {
      obligation: obligation.id,
      side,
      basis: 'chain',
      designee: designeeSeenBy(designee, viewer),
      identifier: designee.identifier ?? null,
      amount: principalText(amount, obligation.currency),
      status: statusOf(designation, leg, now),
    };
  });
  const others = leg.delegations.map(({ obligation, amount, ...rest }) => ({
    ...rest,
    obligation: obligation.id,
    identifier: null,
    amount: principalText(amount, obligation.currency),
  }));
  return [...alongChain, ...others];
}

export function relatedViews(leg: Leg, viewer: Viewer): RelatedView[] {
  const linked = leg.portions.filter(({ upstream, downstream }) => upstream ?? downstream);
  return obligationsOf(leg).flatMap((obligation) => {
    const others = linked
      .filter(({ line }) => line.obligation === obligation)
      .flatMap(relatedChainOf)
      .filter((member) => member.leg !== leg);
    return [...byLeg(others)].map(([other, portions]) => ({
      rast: other.id,
      kind: other.kind,
      buyer: partySeenBy(other, 'buyer', viewer),
      seller: partySeenBy(other, 'seller', viewer),
      position: PLACE_IN_CHAIN[other.kind] < PLACE_IN_CHAIN[leg.kind] ? 'upstream' : 'downstream',
      obligation: obligation.id,
      amount: principalText(amountOf(portions), obligation.currency),
    }));
  });
}

export function copyViews(leg: Leg, viewer: Viewer): CopyView[] {
  return leg.copies.map(({ entry, type, from, side, when, obligation, amount, designee }) => ({
    entry,
    type,
    rast: from.id,
    by: partySeenBy(from, side, viewer),
    side,
    at: formatIso(when.received),
    effectiveAt: formatIso(when.at),
    obligation: obligation.id,
    amount: principalText(amount, obligation.currency),
    designee: designee ? designeeSeenBy(designee, viewer) : null,
  }));
}

/** The open polls whose price would settle this RAST, whoever runs them. */
export function pollViews(leg: Leg, now: Timing, viewer: Viewer): PollView[] {
  return openPositions(leg).flatMap(({ obligation, open }) => {
    if (obligation.type !== 'loan') return [];
    const polled = open.filter((portion) => lastPollDate([portion], now));
    return [...byLeg(polled.map(pollingPortionOf))].flatMap(([running, theirs]) => {
      const last = lastPollDate(theirs, now);
      const portions = positionIn(running, obligation).open.filter(
        (portion) => pollingPortionOf(portion) === portion && lastPollDate([portion], now),
      );
      const poll = pollOn(running, obligation, now.on);
      const panel = panelFor(portions);
      const isOwn = running === leg;
      return last
        ? [
            {
              obligation: obligation.id,
              rast: running.id,
              relevantBuyer: partySeenBy(running, 'buyer', viewer),
              lastDate: last.value,
              lacks: lacking(poll, panel, leg),
              dealersAsked: countDealers(poll.quotations),
              highestFullQuotation: isOwn ? (highestFullQuotation(poll)?.toFixed() ?? null) : null,
              lastLooks: isOwn
                ? panel.lastLooks.map((under) => ({
                    rast: under.id,
                    seller: under.standIns.get(obligation.id) ?? partySeenBy(under, 'seller', viewer),
                  }))
                : [],
            },
          ]
        : [];
    });
  });
}

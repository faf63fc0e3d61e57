// What a RAST's parties are shown of other RASTs. Every name passes through a `PartyNamer` or `designeeSeenBy`.
import { formatIso } from '../../calendar/index.js';
import { countDealers } from '../dealers.js';
import type { CopyView, PollView, RastView, RelatedView } from '../formats/view.js';
import { relatedChainOf } from '../loans/chain.js';
import { designeeSeenBy, partiesSeenFrom, type PartyNamer, type Viewer } from '../loans/designee.js';
import type { Copy } from '../loans/model.js';
import {
  highestFullQuotation,
  lacking,
  lastPollDate,
  panelFor,
  pollingPortionOf,
  pollOn,
  toPoll,
  underPoll,
} from '../loans/poll.js';
import type { Leg, Position, Timing } from '../model.js';
import { amountOf, byPosition, portionsOf } from '../portions.js';
import { principalText } from './shared.js';

const PLACE_IN_CHAIN = { 'customer-buy': 0, direct: 1, 'customer-sell': 2 } as const;

export function chainViews(leg: Leg, now: Timing, viewer: Viewer): Pick<RastView, 'related' | 'copies' | 'polls'> {
  const loans = leg.positions.filter(({ obligation }) => obligation.type === 'loan');
  const nameOf = partiesSeenFrom(leg, viewer);
  return {
    related: loans.flatMap((position) => relatedViews(position, nameOf)),
    copies: leg.copies.map((copy) => copyView(copy, nameOf, viewer)),
    polls: loans.flatMap((position) => pollViews(position, now, nameOf, viewer)),
  };
}

function relatedViews(own: Position, nameOf: PartyNamer): RelatedView[] {
  const { id, currency } = own.obligation;
  const others = portionsOf(own)
    .filter(({ upstream, downstream }) => upstream ?? downstream)
    .flatMap(relatedChainOf)
    .filter(({ position }) => position !== own);
  return [...byPosition(others)]
    .sort(([one], [other]) => inChainOrder(one.leg, other.leg))
    .map(([{ leg }, portions]) => ({
      rast: leg.id,
      kind: leg.kind,
      buyer: nameOf(leg, 'buyer'),
      seller: nameOf(leg, 'seller'),
      position: PLACE_IN_CHAIN[leg.kind] < PLACE_IN_CHAIN[own.leg.kind] ? 'upstream' : 'downstream',
      obligation: id,
      amount: principalText(amountOf(portions), currency),
    }));
}

function inChainOrder(one: Leg, other: Leg): number {
  return PLACE_IN_CHAIN[one.kind] - PLACE_IN_CHAIN[other.kind] || (one.id < other.id ? -1 : 1);
}

function copyView(
  { entry, type, from, side, when, amount, designee }: Copy,
  nameOf: PartyNamer,
  viewer: Viewer,
): CopyView {
  return {
    entry,
    type,
    rast: from.leg.id,
    by: nameOf(from.leg, side),
    side,
    at: formatIso(when.received),
    effectiveAt: formatIso(when.at),
    obligation: from.obligation.id,
    amount: principalText(amount, from.obligation.currency),
    designee: designee ? designeeSeenBy(designee, viewer) : null,
  };
}

/** The open polls whose price would settle this position, whoever runs them. */
function pollViews(own: Position, now: Timing, nameOf: PartyNamer, viewer: Viewer): PollView[] {
  const polling = underPoll(own, now).map(pollingPortionOf);
  return [...byPosition(polling)].flatMap(([running, theirs]) => {
    const last = lastPollDate(theirs, now);
    if (!last) return [];
    // Quotations are copied to nobody, so only an auditor sees how a poll under another RAST is going.
    const isShown = running === own || (viewer === undefined && !running.leg.isAbridged);
    return {
      obligation: own.obligation.id,
      rast: running.leg.id,
      relevantBuyer: nameOf(running.leg, 'buyer'),
      lastDate: last.value,
      ...(isShown ? progressOf(running, own, now, nameOf) : unseenProgress()),
    };
  });
}

type Progress = Pick<PollView, 'lacks' | 'dealersAsked' | 'highestFullQuotation' | 'lastLooks'>;

function unseenProgress(): Progress {
  const lacks = ["the result of the Relevant Buyer's poll"];
  return { lacks, dealersAsked: null, highestFullQuotation: null, lastLooks: [] };
}

function progressOf(running: Position, own: Position, now: Timing, nameOf: PartyNamer): Progress {
  const poll = pollOn(running, now.on);
  const panel = panelFor(toPoll(running, now));
  const asked = { lacks: lacking(poll, panel, own.leg), dealersAsked: countDealers(poll.quotations) };
  if (running !== own) return { ...unseenProgress(), ...asked };
  return {
    ...asked,
    highestFullQuotation: highestFullQuotation(poll)?.toFixed() ?? null,
    lastLooks: panel.lastLooks.map(({ leg, standIn }) => ({ rast: leg.id, seller: standIn ?? nameOf(leg, 'seller') })),
  };
}

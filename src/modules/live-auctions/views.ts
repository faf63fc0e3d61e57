import type { z } from 'zod';
import * as live from '../../auction/live/index.js';
import { netPositions } from '../../auction/index.js';
import { type Caller, readsAll } from '../http/index.js';
import { actionsOf } from './actions.js';
import type { Standing } from './live-auctions.js';
import type { LiveAuctionView, OwnBook, summaryView } from './schemas.js';

// Everything that leaves the module passes through this file, so this is where submissions are sealed.

export function summaryOf(scene: live.Scene): z.infer<typeof summaryView> {
  const { id, name, terms, attempt, published } = scene.auction;
  return {
    id,
    name,
    referenceEntity: terms.referenceEntity,
    date: attempt.timetable.date,
    phase: live.phaseOf(scene),
    finalPrice: published?.result.finalPrice ?? null,
  };
}

export function viewOf({ scene, stored }: Standing, caller: Caller): LiveAuctionView {
  const { auction, creditEvent, now } = scene;
  const { number, timetable, initial } = auction.attempt;
  const mayKnowOf = (firm: string): boolean => readsAll(caller) || caller.firm?.name === firm;
  return {
    ...summaryOf(scene),
    now,
    city: live.cityOf(scene),
    terms: auction.terms,
    finalList: stored.finalList,
    related: creditEvent.auctions
      .filter((each) => each !== auction)
      .map((each) => summaryOf({ ...scene, auction: each })),
    attempt: number,
    delays: [...auction.delays],
    timetable,
    deadlines: live.deadlinesOf(scene),
    isBidder: caller.firm !== null && live.isBidder(scene, caller.firm.name),
    actions: actionsOf(scene, caller),
    bidders: creditEvent.bidders.map(({ firm, basis }) => ({
      firm,
      basis,
      submitted: mayKnowOf(firm) ? progressOf(auction, firm) : null,
    })),
    letters: creditEvent.letters.filter(({ firm }) => mayKnowOf(firm)),
    corrections: auction.corrections.filter(({ bidder }) => mayKnowOf(bidder)),
    rates: ratesOf(scene, caller),
    materiality: {
      concerns: [...creditEvent.concerns],
      voteOpen: live.isVoteOpen(scene),
      voted: creditEvent.votes.map(({ bidder }) => bidder),
    },
    initialInformation: initial && { ...initial.information, publishedAt: initial.at, corrected: initial.corrected },
    result: live.publicResultOf(scene),
    auctionId: stored.auctionId,
    cancelledOn: auction.cancelledOn,
    announcements: creditEvent.announcements.filter((each) => each.auction === null || each.auction === auction.id),
  };
}

/** One firm's side of an auction, as a bidder or as a customer. */
export function ownBookOf(auction: live.LiveAuction, firm: string): OwnBook {
  const submissions = live.submissionsOf(auction, firm);
  const [net] = netPositions(live.standing(submissions, 'request').filter(({ bidder }) => bidder === firm));
  const { matchedLimitOrders = [], rasts = [], disregarded = [] } = auction.published?.result ?? {};
  return {
    submissions,
    netRequest: net ? { side: net.side, amount: net.amount.toFixed() } : null,
    warnings: live.warningsFor(auction, firm),
    fills: matchedLimitOrders.filter(({ bidder, customer }) => bidder === firm || customer === firm),
    rasts: rasts.filter(({ buyer, seller }) => buyer === firm || seller === firm),
    disregarded: disregarded.filter(({ bidder }) => bidder === firm),
  };
}

function progressOf(auction: live.LiveAuction, firm: string): LiveAuctionView['bidders'][number]['submitted'] {
  return {
    initialMarketAt: live.ownStanding(auction, firm, 'initial-market')?.receivedAt ?? null,
    limitOrders: live.standing(auction.submissions, 'limit-order').some(({ bidder }) => bidder === firm),
  };
}

function ratesOf(scene: live.Scene, caller: Caller): LiveAuctionView['rates'] {
  const { date, rates, quotes } = live.fixingOf(scene);
  const missing = live.missingRates(scene);
  return {
    fixingDate: date,
    fixed: [...rates],
    missing,
    poll: live.isPolling(scene) ? live.pollOf(scene) : null,
    ownQuotes: quotes.filter(({ bidder }) => bidder === caller.firm?.name).map(({ rate }) => rate),
  };
}

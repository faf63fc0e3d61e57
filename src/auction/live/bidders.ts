import { atCityTime, dateInCity, type Instant, laterOf, startOfDay } from '../../calendar/index.js';
import type { Refusal } from '../../input/index.js';
import { currencyFixingDate } from '../../terms/index.js';
import { changeStatus, isAlive } from './receipts.js';
import {
  calendarOf,
  cityOf,
  type Decision,
  ifOver,
  isBidder,
  refuse,
  unfinished,
  unlessBidder,
  when,
} from './scene.js';
import type { Scene } from './state.js';

export const LETTER_CUT_OFF = '17:00';

/** The terms count as published on the day that the credit event's first auction was scheduled here. */
export function letterDeadline(scene: Scene): Instant {
  const { terms, scheduledAt } = scene.creditEvent.auctions[0] ?? scene.auction;
  const calendar = calendarOf(scene);
  const beforeFixing = calendar.add(currencyFixingDate(terms, scene.calendars, terms.auctionDate).value, -1);
  const afterTerms = calendar.add(dateInCity(scheduledAt, cityOf(scene)), 1);
  return atCityTime(laterOf(beforeFixing, afterTerms), LETTER_CUT_OFF, cityOf(scene));
}

/** The list can change until the Auction Date. An auction scheduled on the day itself has until bidding opens. */
export function listCloses(scene: Scene): Instant {
  const { terms, scheduledAt } = scene.creditEvent.auctions[0] ?? scene.auction;
  const auctionDay = startOfDay(terms.auctionDate, cityOf(scene));
  return scheduledAt < auctionDay
    ? auctionDay
    : atCityTime(terms.auctionDate, terms.initialBiddingPeriod.from, cityOf(scene));
}

export function lodgeLetter(scene: Scene, letter: { firm: string; signatory: string; receivedAt?: Instant }): Decision {
  const { firm, signatory, receivedAt = scene.now } = letter;
  const deadline = letterDeadline(scene);
  if (receivedAt > scene.now) return refuse('received-in-future', '1', `${when(scene, receivedAt)} is still to come.`);
  if (receivedAt > deadline) {
    return refuse('letter-late', '1', `Participating Bidder Letters were due by ${when(scene, deadline)}.`);
  }
  if (hasLetter(scene, firm)) return refuse('letter-lodged', '1', `The letter of ${firm} is already in.`);
  return ifListClosed(scene) ?? [{ type: 'letter-lodged', firm, signatory, receivedAt }];
}

/** A dealer on the committee is listed as of right. Any other needs its letter in, which this approves. */
export function admitBidder(scene: Scene, firm: string, basis: 'committee-member' | 'letter'): Decision {
  if (isBidder(scene, firm)) return refuse('already-a-bidder', '1', `${firm} is already a Participating Bidder.`);
  if (basis === 'letter' && !hasLetter(scene, firm)) {
    return refuse('no-letter', '1', `${firm} has lodged no Participating Bidder Letter.`);
  }
  const announcement = `${firm} is a Participating Bidder.`;
  return ifListClosed(scene) ?? [{ type: 'bidder-admitted', firm, basis, announcement }];
}

export function removeBidder(scene: Scene, firm: string, reason: string): Decision {
  const announcement = `${firm} is no longer a Participating Bidder.`;
  const revoked = unfinished(scene).flatMap((each) =>
    each.auction.submissions
      .filter((submission) => submission.bidder === firm && isAlive(submission))
      .map((submission) => changeStatus(each, submission, 'revoked', announcement)),
  );
  if (scene.creditEvent.votes.some(({ bidder }) => bidder === firm)) {
    return refuse('bidder-has-voted', '13(a)', `${firm} has voted, and the vote is still open.`);
  }
  return (
    unlessBidder(scene, firm) ??
    ifListClosed(scene) ?? [{ type: 'bidder-removed', firm, announcement, reason }, ...revoked]
  );
}

function hasLetter({ creditEvent }: Scene, firm: string): boolean {
  return creditEvent.letters.some((letter) => letter.firm === firm);
}

function ifListClosed(scene: Scene): Refusal | undefined {
  const closes = listCloses(scene);
  if (scene.now < closes) return ifOver(scene);
  return refuse('bidder-list-closed', '1', `The list of Participating Bidders closed at ${when(scene, closes)}.`);
}

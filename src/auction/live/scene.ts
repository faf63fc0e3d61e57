import { z } from 'zod';
import {
  type Calendar,
  type City,
  dateInCity,
  formatCityTime,
  type Instant,
  type LocalDate,
} from '../../calendar/index.js';
import type { Refusal } from '../../input/index.js';
import type { LiveEvent } from './events.js';
import type { Moment, Scene } from './state.js';

/** What a rule answers: the events that follow, or why there are none. */
export type Decision = readonly LiveEvent[] | Refusal;

export function isRefusal(decision: Decision): decision is Refusal {
  return 'code' in decision;
}

export function refuse(code: string, section: string, message: string): Refusal {
  return { code, message, clause: `Section ${section}` };
}

export const phase = z.enum([
  'scheduled',
  'initial-bidding',
  'awaiting-initial-publication',
  'between-periods',
  'subsequent-bidding',
  'awaiting-final-publication',
  'awaiting-new-timetable',
  'completed',
  'cancelled',
]);
export type Phase = z.infer<typeof phase>;

/** A period includes the instants at which it opens and closes. */
export function phaseOf({ auction: { attempt, published, cancelledOn }, now }: Scene): Phase {
  const { timetable, failure, initial } = attempt;
  if (published) return 'completed';
  if (cancelledOn) return 'cancelled';
  if (failure) return 'awaiting-new-timetable';
  if (initial) {
    if (now < timetable.subsequentOpens) return 'between-periods';
    return now <= timetable.subsequentCloses ? 'subsequent-bidding' : 'awaiting-final-publication';
  }
  if (now < timetable.initialOpens) return 'scheduled';
  return now <= timetable.initialCloses ? 'initial-bidding' : 'awaiting-initial-publication';
}

export function isOver({ auction }: Scene): boolean {
  return auction.published !== null || auction.cancelledOn !== null;
}

export function ifOver({ auction }: Scene): Refusal | undefined {
  if (auction.published) return refuse('auction-completed', '15', 'The Auction Final Price is published and stands.');
  return auction.cancelledOn ? refuse('auction-cancelled', '13(e)', 'The auction is cancelled.') : undefined;
}

/** Why nothing can be submitted, whatever the time. */
export function ifHalted(scene: Scene): Refusal | undefined {
  const message = 'This attempt at the auction has failed. Wait for the administrator to announce a new timetable.';
  return ifOver(scene) ?? (scene.auction.attempt.failure ? refuse('attempt-failed', '13', message) : undefined);
}

export function isBidder({ creditEvent }: Scene, firm: string): boolean {
  return creditEvent.bidders.some((bidder) => bidder.firm === firm);
}

export function unlessBidder(scene: Scene, firm: string): Refusal | undefined {
  if (isBidder(scene, firm)) return undefined;
  return refuse('not-a-bidder', '1', `${firm} is not on the list of Participating Bidders.`);
}

export function sceneOf(moment: Moment, id: string): Scene {
  const auction = moment.creditEvent.auctions.find((each) => each.id === id.toLowerCase());
  if (!auction) throw new RangeError(`${id} is no auction of this credit event`);
  return { ...moment, auction };
}

/** The same moment from each auction of the credit event that is not over. */
export function unfinished(scene: Moment): Scene[] {
  return scene.creditEvent.auctions.map((auction) => ({ ...scene, auction })).filter((each) => !isOver(each));
}

export function calendarOf({ calendars, auction }: Scene): Calendar {
  return calendars.of(auction.terms.city);
}

export function cityOf({ calendars, auction }: Scene): City {
  return calendars.centre(auction.terms.city);
}

export function todayOf(scene: Scene): LocalDate {
  return dateInCity(scene.now, cityOf(scene));
}

/** "10:00 London on 16 Jan 2025". */
export function when(scene: Scene, moment: Instant): string {
  return formatCityTime(moment, cityOf(scene));
}

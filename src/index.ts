// The rules as a library: no service, database, file or clock. Documents go in and out as the command line has them.
import type { z } from 'zod';
import { type AuctionResult, type auctionFile, runAuctionFile } from './auction/index.js';
import { type Calendar, calendarAdditions, Calendars, localDate, type LocalDate } from './calendar/index.js';
import { assessFile, coveredFile, type CoveredReport } from './covered/index.js';
import { parseInput } from './input/index.js';
import { replay as replayJson, type ReplayFileJson, type ReplayReport } from './settlement/index.js';

export type { Calendar, LocalDate } from './calendar/index.js';
export { InputError, type Problem, type Refusal } from './input/index.js';
export type { DeadlineView, PaymentView, RastView } from './settlement/index.js';
export type { AuctionResult, CoveredReport, ReplayReport };

export type AuctionFile = z.input<typeof auctionFile>;
export type ReplayFile = ReplayFileJson;
export type CoveredFile = z.input<typeof coveredFile>;

/** From an auction's submissions to its Auction Final Price, fills and RASTs. */
export function runAuction(file: AuctionFile): AuctionResult {
  return runAuctionFile(file).result;
}

/** From RASTs and their entries to their state, deadlines and payments at one instant. */
export function replay(file: ReplayFile): ReplayReport {
  return replayJson(file);
}

/** Which of a book's credit default swaps an auction covers, and what each pays. */
export function assessCovered(file: CoveredFile): CoveredReport {
  return assessFile(parseInput(coveredFile, file));
}

/** The Business Days of one centre, or those that several share. */
export function calendar(
  centres: string | readonly [string, ...string[]],
  additions: z.input<typeof calendarAdditions> = {},
): Calendar {
  return new Calendars(parseInput(calendarAdditions, additions)).of(...[centres].flat());
}

/** Checks a `YYYY-MM-DD` text, so that a calendar can take it. */
export function date(text: string): LocalDate {
  return parseInput(localDate, text);
}

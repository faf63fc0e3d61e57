/**
 * The pairing works in whole units of the book's greatest common divisor. A book holds each bidder's net position:
 * above zero for one that delivers obligations, below zero for one that takes them. It adds up to zero.
 */
export type Book = readonly number[];

export interface Lots {
  /** A round lot is a multiple of this... */
  readonly increment: number;
  /** ...and no smaller than this, which is such a multiple itself. */
  readonly smallest: number;
}

/** `from` and `to` are places in the book. */
export interface Trade {
  readonly from: number;
  readonly to: number;
  readonly size: number;
}

/** Costs are `odd lots × ODD_LOT + trades`, so that one comparison ranks odd lots first. */
export const ODD_LOT = 2 ** 24;

export function isOdd(size: number, lots: Lots): boolean {
  return size < lots.smallest || size % lots.increment !== 0;
}

export function oddLotsIn(trades: readonly Trade[], lots: Lots): number {
  return trades.filter((trade) => isOdd(trade.size, lots)).length;
}

export function costOf(trades: readonly Trade[], lots: Lots): number {
  return oddLotsIn(trades, lots) * ODD_LOT + trades.length;
}

/** One trade for each two bidders. Joining two trades never adds an odd lot. */
export function merged(trades: readonly Trade[]): Trade[] {
  const byPair = new Map<string, Trade>();
  for (const trade of trades) {
    const pair = `${trade.from} ${trade.to}`;
    byPair.set(pair, { ...trade, size: trade.size + (byPair.get(pair)?.size ?? 0) });
  }
  return [...byPair.values()];
}

/** Trades within a part of a book, told in the places of the whole. */
export function inPlaces(trades: readonly Trade[], places: readonly number[]): Trade[] {
  return trades.map(({ from, to, size }) => ({ from: at(places, from), to: at(places, to), size }));
}

export function at(values: ArrayLike<number>, index: number): number {
  return values[index] ?? 0;
}

/** Counts steps, not seconds, so that a book pairs the same way on every machine. */
export class Budget {
  constructor(private steps: number) {}

  get left(): number {
    return this.steps;
  }

  get isSpent(): boolean {
    return this.steps <= 0;
  }

  spend(steps: number): void {
    this.steps -= steps;
  }
}

import { at, type Book, type Budget, type Lots, type Trade } from './book.js';
import { placeOf, placesIn, sizeOf, type Subset, subsetSums } from './subsets.js';

const IMPOSSIBLE = 100;

/**
 * How many odd lots each subset of a book needs, at least.
 *
 * Take the round lots out of a pairing, and the odd lots join the bidders into groups. A group of n needs n - 1 odd
 * lots, and its net position must leave it in round lots. So the bound is the cheapest split into such groups.
 */
export class OddLotBound {
  readonly sums: Float64Array;
  readonly everyone: Subset;
  private readonly groups: Subset[] = [];
  private readonly fewest: Uint8Array;

  constructor(
    private readonly book: Book,
    private readonly lots: Lots,
    private readonly budget: Budget,
  ) {
    this.sums = subsetSums(book);
    this.everyone = this.sums.length - 1;
    this.fewest = new Uint8Array(this.sums.length).fill(IMPOSSIBLE, 1);
    const groupsByLowest = book.map((): Subset[] => []);
    for (let subset = 1; subset <= this.everyone; subset += 1) {
      if (at(this.sums, subset) % lots.increment !== 0) continue;
      const smaller = groupsByLowest[placeOf(subset)] ?? [];
      const split = this.cheapestSplit(subset, smaller);
      const whole = sizeOf(subset) - 1;
      const isNeeded = whole < split && this.canBeGroup(subset);
      if (isNeeded) smaller.push(subset);
      this.fewest[subset] = isNeeded ? whole : split;
      this.groups.push(subset);
    }
    budget.spend(4 * this.sums.length);
  }

  of(subset: Subset): number {
    return at(this.fewest, subset);
  }

  /**
   * Every odd lot below the increment that a pairing with at most `most` odd lots could hold. Such a lot cuts its
   * group in two, and its size is what one part has over a multiple of the increment.
   */
  smallOddLots(most: number): Trade[] {
    const { increment } = this.lots;
    const deliverers = this.book.reduce((subset, net, place) => (net > 0 ? subset | (1 << place) : subset), 0);
    const takersByLot = this.book.map(() => new Map<number, Subset>());
    for (const group of this.groups) {
      if (sizeOf(group) - 1 + this.of(this.everyone ^ group) > most) continue;
      this.budget.spend(sizeOf(group) << (sizeOf(group) + 2));
      for (let part = (group - 1) & group; part > 0; part = (part - 1) & group) {
        const size = ((at(this.sums, part) % increment) + increment) % increment;
        if (size === 0) continue;
        for (const from of placesIn(part & deliverers)) {
          const takers = takersByLot[from];
          takers?.set(size, (takers.get(size) ?? 0) | (group & ~part & ~deliverers));
        }
      }
    }
    return takersByLot.flatMap((bySize, from) =>
      [...bySize].flatMap(([size, takers]) => placesIn(takers).map((to) => ({ from, to, size }))),
    );
  }

  private cheapestSplit(subset: Subset, groups: readonly Subset[]): number {
    let fewest = IMPOSSIBLE;
    for (const group of groups) {
      if ((group & subset) === group) fewest = Math.min(fewest, this.of(group) + this.of(subset ^ group));
    }
    this.budget.spend(2 * groups.length + this.book.length);
    return fewest;
  }

  /** Whether round lots can take so much off each side of the group that what is left of the two sides is equal. */
  private canBeGroup(subset: Subset): boolean {
    this.budget.spend(400);
    const nets = placesIn(subset).map((place) => at(this.book, place));
    const net = at(this.sums, subset);
    const taken = this.roundTotals(nets.map((each) => -each));
    return this.roundTotals(nets).some(([least, most]) =>
      taken.some(([leastTaken, mostTaken]) => least - mostTaken <= net && net <= most - leastTaken),
    );
  }

  /** The ranges that the round lots of the positive positions can add up to, if none, one, two... of them have any. */
  private roundTotals(nets: readonly number[]): [least: number, most: number][] {
    const { increment, smallest } = this.lots;
    const totals: [number, number][] = [[0, 0]];
    let most = 0;
    for (const net of nets.filter((each) => each >= smallest).sort((one, other) => other - one)) {
      most += net - (net % increment);
      totals.push([totals.length * smallest, most]);
    }
    return totals;
  }
}

import fc from 'fast-check';

/** Chance that a seed fixes. */
export class Dice {
  private readonly stream;

  constructor(seed) {
    this.stream = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20_000 }).values();
  }

  roll(sides = 2 ** 31) {
    return this.stream.next().value % sides;
  }

  oneIn(times) {
    return this.roll(times) === 0;
  }

  pick(items) {
    return items[this.roll(items.length)];
  }
}

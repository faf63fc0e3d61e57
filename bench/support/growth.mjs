import { count, ratio, time } from './report.mjs';
import { inTurns, median } from './timing.mjs';

const MOST_GROWTH = 12;

/** Times a pure rule at a size and at a tenth of it. `prepare(size)` makes the input and gives the work. */
export async function besideATenth({ work, size, limitMs, rounds, prepare }) {
  const times = await inTurns([prepare(size / 10), prepare(size)], { rounds });
  const [tenth, whole] = times.map(median);
  return {
    work,
    figure: `${time(whole)}, ${ratio(whole, tenth)}`,
    baseline: `${time(tenth)} for ${count(size / 10)}`,
    target: `under ${limitMs / 1000} s, at most ${MOST_GROWTH} ×`,
    met: whole < limitMs && whole <= MOST_GROWTH * tenth,
  };
}

export const each = (count, make) => Array.from({ length: Math.floor(count) }, (_, index) => make(index));

/** In milliseconds. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values, percent) {
  return values.toSorted((one, other) => one - other)[Math.ceil((values.length * percent) / 100) - 1];
}

export const median = (values) => percentile(values, 50);

/** The times of each piece of work. They take turns, so that whatever disturbs the machine disturbs them alike. */
export async function inTurns(works, { rounds, warmUp = 0 }) {
  const times = works.map(() => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, work] of works.entries()) times[index].push(await timed(work));
  }
  return times.map((all) => all.slice(warmUp));
}

/** The same whole numbers in every run. */
export function seededDraw() {
  let seed = 7;
  return (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
}

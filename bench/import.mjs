// A CSV blotter uploaded to the service, which is how the shared books are loaded.
import { count, time } from './support/report.mjs';

export async function measure({ books }) {
  const [small, large] = await books.smallAndLarge();
  const beside = (field) => ({
    figure: time(large[field]),
    baseline: `${time(small[field])} for ${count(small.size)}`,
  });
  return [
    {
      work: `Importing ${count(large.size)} RASTs`,
      ...beside('importMs'),
      target: 'under 60 s',
      met: large.importMs < 60_000,
    },
    { work: 'Their first sweep: feed and reminders', ...beside('firstSweepMs') },
  ];
}

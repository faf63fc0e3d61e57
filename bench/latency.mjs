// What one user waits for, at 1,000 open RASTs and at 100,000.
import { count, ratio, time } from './support/report.mjs';
import { inTurns, percentile } from './support/timing.mjs';

/** All that the console's Today page asks for, which it does at once. */
const TODAY = [
  '/v1/deadlines?overdue=true&limit=5',
  '/v1/deadlines?overdue=false&whose=ours&limit=12',
  '/v1/deadlines?overdue=false&whose=theirs&limit=8',
  '/v1/payments?status=unpaid&direction=pay&source=auction&source=covered&limit=8',
  '/v1/approvals?status=pending',
  '/v1/void-requests?status=pending',
  '/v1/mail?status=failed&limit=10',
  '/v1/live-auctions',
];

const WORK = {
  'An entry': (book) => book.serveNops(),
  Today: ({ desk }) => Promise.all(TODAY.map((path) => desk.get(path))),
  'A blotter page': ({ desk }) => desk.get('/v1/rasts?sort=nextDeadline&limit=50'),
};

export async function measure({ books, sized }) {
  const [small, large] = await books.smallAndLarge();
  const rows = [];
  for (const [name, work] of Object.entries(WORK)) {
    const times = await inTurns([() => work(small), () => work(large)], { rounds: sized(300), warmUp: sized(50) });
    const [baseline, figure] = times.map((all) => percentile(all, 95));
    rows.push({
      work: `${name} at ${count(large.size)}, p95`,
      figure: `${time(figure)}, ${ratio(figure, baseline)}`,
      baseline: `${time(baseline)} at ${count(small.size)}`,
      target: 'under 100 ms, at most 1.5 ×',
      met: figure < 100 && figure <= 1.5 * baseline,
    });
  }
  return rows;
}

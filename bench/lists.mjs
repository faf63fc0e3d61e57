// Every other way to ask for a list, by users who see all, most or few of the rows. The worst of each family is shown.
import { dealer } from './support/book.mjs';
import { count, ratio, time } from './support/report.mjs';
import { inTurns, median } from './support/timing.mjs';

const SORTS = ['id', 'nextDeadline', 'amount', 'buyer', 'seller', 'status'];
const USERS = {
  desk: (book) => book.desk,
  dealer: (book) => book.dealers[0],
  administrator: (book) => book.administrator,
};

const sorted = (filter) =>
  SORTS.flatMap((sort) => ['asc', 'desc'].map((order) => `/v1/rasts?sort=${sort}&order=${order}${filter}`));
const filtered = (filters) =>
  filters.flatMap((filter) => ['id', 'nextDeadline'].map((sort) => `/v1/rasts?sort=${sort}&${filter}`));

const FAMILIES = {
  'Blotter, sorted': sorted(''),
  'Blotter, filtered': filtered([
    'status=awaiting-nops',
    'status=lapsed',
    'kind=customer-buy',
    'side=seller',
    `counterparty=${encodeURI(dealer(0))}`,
  ]),
  'Blotter, searched': filtered(['search=R-1500', 'search=dealer%20a', 'search=T-777', 'search=nowhere']),
  Deadlines: ['overdue=true', 'overdue=false', 'whose=ours', 'whose=theirs', 'kind=payment'].map(
    (filter) => `/v1/deadlines?${filter}`,
  ),
  'Deadlines counted by day': ['/v1/deadlines/days?from=2025-01-01&to=2025-02-09&zone=Europe/London'],
  'Other lists': ['/v1/auctions', '/v1/payments', '/v1/entries', '/v1/mail', '/v1/events?cursor=start'],
};

export async function measure({ books, sized }) {
  const [small, large] = await books.smallAndLarge();
  const rows = [];
  for (const [family, paths] of Object.entries(FAMILIES)) {
    const results = [];
    for (const [user, path] of askings(paths)) {
      const gets = [small, large].map((book) => () => USERS[user](book).get(path));
      const [baseline, figure] = (await inTurns(gets, { rounds: sized(5), warmUp: 1 })).map(median);
      results.push({ user, path, baseline, figure });
    }
    const { user, path, baseline, figure } = results.reduce((one, other) => (other.figure > one.figure ? other : one));
    console.error(`  slowest of ${results.length}: ${path}, by the ${user}`);
    rows.push({
      work: `${family} at ${count(large.size)}, slowest`,
      figure: `${time(figure)}, ${ratio(figure, baseline)}`,
      baseline: `${time(baseline)} at ${count(small.size)}`,
      target: 'under 100 ms',
      met: figure < 100,
    });
  }
  return rows;
}

/** An administrator belongs to no firm, and so has no side. */
function askings(paths) {
  return paths.flatMap((path) =>
    Object.keys(USERS)
      .filter((user) => user !== 'administrator' || !/side=|whose=/.test(path))
      .map((user) => [user, path]),
  );
}

// NOPS served over HTTP by 16 clients, beside a bare route that makes the same writes to the same database.
import assert from 'node:assert/strict';
import { DESK, dealer } from './support/book.mjs';
import { launch } from './support/child.mjs';
import { Client } from './support/client.mjs';
import { count, ratio } from './support/report.mjs';
import { each, inTurns, median } from './support/timing.mjs';

const CLIENTS = 16;
// V8 is still compiling the service after some thousands of requests.
const [WARM_UP, ROUNDS] = [5, 5];
const LEAST_SHARE = 0.5;

export async function measure({ books, sized }) {
  const perClient = sized(50);
  const size = 3 + 2 * (WARM_UP + ROUNDS) * CLIENTS * perClient;
  // All are alike, so that the rows of one RAST are right for any other.
  const rastAt = () => ({ buyer: DESK, seller: dealer(0), amount: 5_000_000 });
  const times = await books.withOwn({ size, rastAt }, (book) => race(book, perClient));
  const [service, bare] = times.map((rounds) => (CLIENTS * perClient * 1000) / median(rounds));
  return [
    {
      work: `Entries over HTTP, ${CLIENTS} clients`,
      figure: `${count(service)} a second, ${ratio(service, bare)}`,
      baseline: `${count(bare)} by a bare route`,
      target: `at least ${LEAST_SHARE} ×`,
      met: service >= LEAST_SHARE * bare,
    },
  ];
}

async function race(book, perClient) {
  const server = launch(new URL('support/bare-process.mjs', import.meta.url));
  try {
    const bare = new Client(await server.call('start', book.databaseUrl, await book.serveNops()), book.desk.key);
    assert.deepEqual(
      await writesOf(book, bare),
      await writesOf(book, book.desk),
      'The baseline must make the same writes',
    );

    const serveInTurn = async (client) => {
      for (let served = 0; served < perClient; served++) await book.serveNops(client);
    };
    const rounds = [book.desk, bare].map((client) => () => Promise.all(each(CLIENTS, () => serveInTurn(client))));
    return await inTurns(rounds, { rounds: ROUNDS, warmUp: WARM_UP });
  } finally {
    await server.stop();
  }
}

/** How many rows of each table one entry adds or changes, and how many it changes or removes. */
async function writesOf(book, client) {
  const tables = await book.sql("SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'");
  const everyRow = tables.map(({ name }) => `SELECT '${name}' AS name, '${name}' || ctid AS version FROM ${name}`);
  const versions = async () =>
    new Map((await book.sql(everyRow.join(' UNION ALL '))).map(({ version, name }) => [version, name]));
  const onlyIn = (these, notThose) =>
    [...these].flatMap(([version, name]) => (notThose.has(version) ? [] : name)).sort();

  const before = await versions();
  await book.serveNops(client);
  const after = await versions();
  return { written: onlyIn(after, before), replaced: onlyIn(before, after) };
}

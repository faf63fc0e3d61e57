import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { delivery, entriesOf } from '../../modules/ledger/desk.js';
import { runSql } from '../../support/database.js';
import { launch } from '../../support/process.js';
import { Load } from './load.js';
import { lossesIn } from './losses.js';
import { eventually, Site } from './site.js';

const KILLS = Number(process.env.TRIAL_KILLS ?? 100);
const DRAIN_MS = 300_000;
const MOST_MS_A_KILL = 30_000;

const LAYOUTS = [
  { queue: 'Redis', withRedis: true, kills: Math.ceil(KILLS / 2) },
  { queue: 'PostgreSQL', withRedis: false, kills: Math.floor(KILLS / 2) },
];

it.for(LAYOUTS)(
  'loses nothing in $kills kills, with the mail queue on $queue',
  { timeout: 2 * DRAIN_MS + KILLS * MOST_MS_A_KILL },
  async ({ queue, withRedis, kills }) => {
    const site = new Site();
    const load = new Load(site);
    onTestFinished(() => load.stop().then(() => site.stop()));
    await site.start({ withRedis });
    await load.start();

    for (let kill = 0; kill < kills; kill++) {
      await entriesFlow(load);
      if (withRedis && kill % 3 === 0) await site.emptyRedis();
      if (kill % 2 === 0) await killAnInstance(site);
      else await killPostgres(site, load);
      expect(load.surprises).toEqual([]);
      for (const { child, output } of site.instances) expect(child.exitCode, output.stderr).toBeNull();
    }
    await entriesFlow(load);
    await load.stop();

    const sql = (text) => runSql(site.env.DATABASE_URL, text);
    const mail = await eventually(async () => {
      const rows = await sql('SELECT entry_id AS entry, message_id AS "messageId", status FROM mail');
      expect(rows.filter(({ status }) => status === 'queued').length, 'mail still queued').toBe(0);
      return rows;
    }, DRAIN_MS);
    const entries = await sql('SELECT id, note, mode FROM entries WHERE note IS NOT NULL');
    const received = site.smtp.received.map(({ messageId }) => messageId);
    const repeats = received.length - new Set(received).size;
    const tally = { acknowledged: load.acknowledged.size, stored: entries.length, ...load.counts };
    console.log({ queue, kills, ...tally, mail: mail.length, mailSentAgain: repeats });

    expect(load.surprises).toEqual([]);
    expect(lossesIn({ acknowledged: load.acknowledged, entries, mail, received })).toEqual([]);
    expect(await launch(['verify'], site.env).ended).toMatchObject({ status: 0 });
  },
);

/** Nobody restarts an instance after PostgreSQL has died, so this also shows that it recovered by itself. */
async function entriesFlow(load) {
  const before = load.acknowledged.size;
  await eventually(() => expect(load.acknowledged.size).toBeGreaterThan(before + 5));
  await sleep(randomInt(300));
}

async function killAnInstance(site) {
  const which = randomInt(2);
  await site.killInstance(which);
  await site.startInstance(which);
}

async function killPostgres(site, load) {
  const desks = site.instances.map((instance) => instance.as(load.key));
  await site.killPostgres();
  for (const desk of desks) {
    for (const answer of [await desk.get('/v1/rasts'), await desk.post(entriesOf(load.rasts[0]), delivery('1000'))]) {
      expect(answer.body).toMatchObject({ status: 503, code: 'database-unavailable' });
    }
  }
  await site.startPostgres();
  for (const desk of desks) await eventually(() => desk.ok('GET', '/v1/rasts?limit=1'));
}

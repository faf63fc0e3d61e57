import { randomInt, randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Calendars } from '../../../src/calendar/index.js';
import { ALDER, BIRCH, delivery, direct, entriesOf, nops, PUBLISHED } from '../../modules/ledger/desk.js';

const CLERKS = 4;
const RASTS = 100;
const PAUSE_MS = 100;

/** Clerks who make entries without end, at either instance, and note what they are told. */
export class Load {
  /** Each entry's note, which is unique, with the id that it was acknowledged under. */
  readonly acknowledged = new Map();
  /** Answers that no fault excuses. */
  readonly surprises = [];
  readonly counts = { unavailable: 0, cutOff: 0, replayed: 0, abandoned: 0 };
  key;
  rasts;
  private isStopping = false;
  private clerks = [];

  constructor(private readonly site) {}

  async start() {
    const [first] = this.site.instances;
    const admin = first.as(first.key);
    const [alder] = await Promise.all(
      [ALDER, BIRCH].map((name, index) => admin.ok('POST', '/v1/firms', { name, contacts: [`desk@${index}.example`] })),
    );
    const clerk = { email: 'clerk@alder.example', name: 'Alder settlements desk', role: 'staff', firmId: alder.id };
    const user = await admin.ok('POST', '/v1/users', clerk);
    this.key = (await admin.ok('POST', `/v1/users/${user.id}/api-keys`, { label: 'Load' })).key;
    this.rasts = await rastsInSettlement(first.as(this.key));
    this.clerks = Array.from({ length: CLERKS }, () => this.work());
  }

  async stop() {
    this.isStopping = true;
    await Promise.all(this.clerks);
  }

  private async work() {
    while (!this.isStopping) {
      const note = randomUUID();
      const entry =
        randomInt(4) === 0 ? { type: 'correction', obligation: 'bond', description: note } : delivery('1000');
      const path = entriesOf(this.rasts[randomInt(RASTS)]);
      // Most try until they have an answer. One who gives up may leave an entry behind, but never two.
      const givesUp = randomInt(10) === 0;
      while (!(await this.send(path, { ...entry, note })) && !givesUp && !this.isStopping) await sleep(PAUSE_MS);
      if (!this.acknowledged.has(note)) this.counts.abandoned++;
      await sleep(randomInt(PAUSE_MS));
    }
  }

  /** False if it is worth sending again. */
  private async send(path, entry) {
    const instance = this.site.instances[randomInt(2)];
    if (instance.wasKilled) return false;
    let answer;
    try {
      answer = await instance.as(this.key).post(path, entry, { 'idempotency-key': entry.note });
    } catch (error) {
      if (instance.wasKilled) this.counts.cutOff++;
      else this.surprises.push(`No answer from an instance that was not killed: ${error.cause ?? error}`);
      return false;
    }
    if (answer.headers.has('idempotent-replayed')) this.counts.replayed++;
    if (answer.status === 201) this.acknowledged.set(entry.note, answer.body.entry.id);
    else if (answer.status === 503) this.counts.unavailable++;
    else this.surprises.push(`${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.status !== 503;
  }
}

/** These processes run on the real clock, so the auction was last week. */
async function rastsInSettlement(desk) {
  const day = (offset) => Calendars.builtIn.of('GBLO').add(new Date().toISOString().slice(0, 10), offset);
  const auction = await desk.ok('POST', '/v1/auctions', {
    ...PUBLISHED,
    terms: {
      ...PUBLISHED.terms,
      creditEventResolutionRequestDate: day(-25),
      auctionDate: day(-5),
      auctionSettlementDate: { businessDays: 3, notBefore: null },
    },
    result: { ...PUBLISHED.result, date: day(-5) },
  });
  const { ids } = await desk.ok('POST', `/v1/auctions/${auction.id}/rasts`, { rasts: Array(RASTS).fill(direct()) });
  const entries = ids.map((rast) => ({ ...nops(), rast, at: `${day(-4)}T10:00:00Z` }));
  await desk.ok('POST', '/v1/entries?ifEffective=true', { entries });
  return ids;
}

import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { launch } from './child.mjs';
import { Client } from './client.mjs';
import { each, timed } from './timing.mjs';

export const DESK = 'Alder Bank';
export const dealer = (index) => `Dealer ${String.fromCharCode(65 + (index % 13))}`;

/** The desk is a party to every RAST, as Buyer and Seller by turns, against 13 dealers. */
function variedRast(index) {
  const [buyer, seller] = index % 2 === 0 ? [DESK, dealer(index)] : [dealer(index), DESK];
  return { buyer, seller, amount: 2_000_000 + (index % 499) * 50_000 };
}

/** A service of its own, on its own embedded database, with one auction's RASTs on the day that their NOPS are due. */
export class Book {
  #folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rastline-bench-'));
  #unserved = [];
  service = launch(new URL('service-process.mjs', import.meta.url), { RASTLINE_RATE_LIMIT: '100000000' });

  async open(size, rastAt = variedRast) {
    const { url, key, databaseUrl } = await this.service.call('start', path.join(this.#folder, 'data'));
    await this.service.call('setClock', '2025-01-17T09:00:00Z');
    this.size = size;
    this.databaseUrl = databaseUrl;
    this.pool = new pg.Pool({ connectionString: databaseUrl });
    this.administrator = new Client(url, key);
    this.desk = await this.#staffOf(DESK);
    this.dealers = [];
    for (const name of each(13, dealer)) this.dealers.push(await this.#staffOf(name));
    this.auction = await this.desk.post('/v1/auctions', {
      terms: { preset: 'intrum-2025' },
      result: { date: '2025-01-16', finalPrice: '61.375' },
      finalList: [{ id: 'BOND', type: 'bond', currency: 'EUR' }],
    });
    await this.#import(each(size, rastAt));
    this.firstSweepMs = await timed(() => this.service.call('sweep'));
    // Autovacuum would do this within a minute, in the middle of some measurement.
    await this.sql('VACUUM ANALYZE');
    this.#unserved = await this.sql('SELECT id, amount FROM rasts WHERE buyer = $1 ORDER BY md5(id)', [DESK]);
    return this;
  }

  async sql(text, values) {
    return (await this.pool.query(text, values)).rows;
  }

  /** Serves a NOPS as the console does, with an idempotency key, on a RAST that has none. Gives the RAST's id. */
  async serveNops(client = this.desk) {
    const { id, amount } = this.#unserved.pop();
    const nops = { type: 'nops', lines: [{ obligation: 'BOND', amount }] };
    const { result } = await client.post(`/v1/rasts/${id}/entries`, nops, { 'idempotency-key': randomUUID() });
    assert.equal(result, 'effective');
    return id;
  }

  async close() {
    await this.pool?.end();
    await this.service.stop();
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }

  async #staffOf(name) {
    const { administrator } = this;
    const email = `desk@${name.replace(' ', '-').toLowerCase()}.example`;
    const firm = await administrator.post('/v1/firms', { name });
    const user = await administrator.post('/v1/users', { email, name: `${name} desk`, role: 'staff', firmId: firm.id });
    const { key } = await administrator.post(`/v1/users/${user.id}/api-keys`, { label: 'Benchmark' });
    return new Client(administrator.url, key);
  }

  async #import(rasts) {
    const rows = rasts.map(({ buyer, seller, amount }, index) => `T-${index},direct,${buyer},${seller},${amount}`);
    const csv = ['RAST,Kind,Buyer,Seller,Amount', ...rows].join('\n');
    this.importMs = await timed(async () => {
      const { counts } = await this.desk.upload(`/v1/imports/rasts?auction=${this.auction.id}`, 'blotter.csv', csv);
      assert.equal(counts.added, rasts.length);
    });
  }
}

// Times the sweep, idle and busy, and a calendar change, on the embedded database. Run `npm run build` first.
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { PracticeClock } from '../dist/src/modules/clock/index.js';
import { Database } from '../dist/src/modules/database/index.js';
import { startService } from '../dist/src/modules/service.js';
import { Sweep } from '../dist/src/modules/sweep/index.js';

const FIRMS = 20;
const firm = (number) => `Dealer ${number % FIRMS}`;

const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'rastline-bench-'));
await fs.chmod(folder, 0o755);
const clock = new PracticeClock();
clock.set(Date.parse('2025-01-16T16:30:00Z'));
const service = await startService({ data: path.join(folder, 'data'), clock, timers: false, env: {} });
const [db, sweep] = [Database, Sweep].map((provider) => service.app.get(provider, { strict: false }));

async function post(route, body) {
  const headers = { authorization: `Bearer ${service.administrator.apiKey}`, 'content-type': 'application/json' };
  const answer = await fetch(service.url + route, { method: 'POST', headers, body: JSON.stringify(body) });
  if (!answer.ok) throw new Error(await answer.text());
  return answer.json();
}

async function timed(label, work) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const seconds = [(performance.now() - start) / 1e3, process.cpuUsage(cpu).user / 1e6].map((each) => each.toFixed(1));
  console.log(`${label}: ${seconds[0]} s (${seconds[1]} s of the service's CPU)`);
}

async function book(count, date) {
  const { id } = await post('/v1/auctions', {
    terms: { preset: 'intrum-2025' },
    result: { date, finalPrice: '40' },
    finalList: [{ id: 'bond', type: 'bond', currency: 'EUR' }],
  });
  for (let left = count; left > 0; left -= 10_000) {
    const rasts = Array.from({ length: Math.min(left, 10_000) }, (_, index) => ({
      kind: 'direct',
      buyer: firm(index),
      seller: firm(index + 1),
      amount: '5000000',
    }));
    await post(`/v1/auctions/${id}/rasts`, { rasts });
  }
}

async function idle(label) {
  await timed(`First reminders, ${label}`, () => sweep.run());
  await db.query('VACUUM ANALYZE');
  const times = [];
  for (let round = 0; round < 500; round++) {
    const start = performance.now();
    await sweep.run();
    times.push(performance.now() - start);
  }
  console.log(`A sweep with nothing due, ${label}: ${times.sort((one, other) => one - other)[250].toFixed(2)} ms`);
}

try {
  for (let number = 0; number < FIRMS; number++) {
    await post('/v1/firms', { name: firm(number), contacts: [`desk@dealer${number}.example`] });
  }
  await book(1000, '2025-01-16');
  await idle('1,000 RASTs');
  await book(9000, '2025-01-16');
  const change = { closures: [{ centre: 'GBLO', date: '2025-01-17' }] };
  await timed('A closure that moves a deadline on 10,000 RASTs', () => post('/v1/calendar-changes', change));

  clock.set(Date.parse('2025-01-21T09:00:00Z'));
  await sweep.run();
  clock.set(Date.parse('2025-01-24T16:00:01Z'));
  await timed('10,000 RASTs lapsing at one instant, recorded and mailed', () => sweep.run());
  const [{ count }] = await db.query("SELECT count(*)::integer FROM events WHERE type = 'lapsed'");
  if (count !== 10_000) throw new Error(`${count} lapses were recorded`);

  await timed('Entering 100,000 RASTs', () => book(100_000, '2025-01-24'));
  await idle('100,000 open RASTs');
  console.log(`Most memory used: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
} finally {
  await service.stop();
  await fs.rm(folder, { recursive: true });
}

// RASTs whose deadlines all move at one instant, and which then all lapse at another.
import assert from 'node:assert/strict';
import { count, time } from './support/report.mjs';
import { timed } from './support/timing.mjs';

export async function measure({ books, sized }) {
  const size = sized(10_000);
  const tenth = await books.withOwn({ size: size / 10 }, closeThenLapse);
  const whole = await books.withOwn({ size }, closeThenLapse);
  const beside = (field) => ({ figure: time(whole[field]), baseline: `${time(tenth[field])} for ${count(size / 10)}` });
  return [
    {
      work: `${count(size)} RASTs lapsing at one instant`,
      ...beside('lapseMs'),
      target: 'within 60 s',
      met: whole.lapseMs <= 60_000,
    },
    { work: `A closure that moves ${count(size)} deadlines`, ...beside('closureMs') },
  ];
}

async function closeThenLapse(book) {
  const sweepAt = async (now) => {
    await book.service.call('setClock', now);
    return timed(() => book.service.call('sweep'));
  };
  const lapses = async () =>
    (await book.sql("SELECT FROM events WHERE type = 'lapsed' AND position IS NOT NULL")).length;

  const closureMs = await timed(async () => {
    const closures = [{ centre: 'GBLO', date: '2025-01-17' }];
    const { movedCount } = await book.administrator.post('/v1/calendar-changes', { closures });
    assert.ok(movedCount >= book.size);
  });
  await sweepAt('2025-01-24T15:00:00Z');
  assert.equal(await lapses(), 0);
  const lapseMs = await sweepAt('2025-01-24T16:00:01Z');
  assert.equal(await lapses(), book.size);
  return { closureMs, lapseMs };
}

// Times `replay`, parsing and views included, on books of a given size and of a quarter of it.
// After `npm run build`: node bench/replay.mjs [entries] [part of a book's label]
import { replay } from '../dist/src/settlement/index.js';

const DEALERS = ['Alder Bank', 'Birch Securities', 'Cedar Markets', 'Damson Capital'];
const minutesAfter = (start, minutes) => new Date(Date.parse(start) + minutes * 60_000).toISOString();
const each = (count, make) => Array.from({ length: Math.floor(count) }, (_, index) => make(index));

function direct(index, amount) {
  return { id: `D${index}`, kind: 'direct', buyer: DEALERS[index % 2], seller: DEALERS[2 + (index % 2)], amount };
}

function nops({ id, buyer, amount }, obligation, minutes, designee) {
  const at = minutesAfter('2025-01-17T08:00:00Z', minutes);
  return { rast: id, type: 'nops', by: buyer, at, lines: [{ obligation, amount, ...designee }] };
}

function deliveredAndPaid({ id, buyer, seller }, obligation, amount, index) {
  const at = minutesAfter('2025-01-22T09:00:00Z', index % 40_000);
  const delivery = { rast: id, type: 'delivery', id: `${id}/${index}`, by: buyer, at, obligation, amount };
  return [delivery, { rast: id, type: 'payment', by: seller, at, payment: delivery.id }];
}

/** Each has a NOPS, two deliveries and their payments. */
function manyRasts(size) {
  const rasts = each(size / 5, (index) => direct(index, String(2_000_000 + (index % 50) * 100_000)));
  const entries = rasts.flatMap((rast, index) => [
    nops(rast, 'BOND', index % 400),
    ...deliveredAndPaid(rast, 'BOND', '1000000', 2 * index),
    ...deliveredAndPaid(rast, 'BOND', String(rast.amount - 1_000_000), 2 * index + 1),
  ]);
  return { rasts, entries };
}

function oneNopsEach(size) {
  const rasts = each(size, (index) => direct(index, String(2_000_000 + (index % 50) * 100_000)));
  return { rasts, entries: rasts.map((rast, index) => nops(rast, 'BOND', index % 400)) };
}

/** The NOPS come from the bottom of each chain up, so every designee has to wait for its match. */
function loanChains(size, customers) {
  const chains = each(size / 7, (index) => {
    const middle = direct(index, '5000000');
    const [holder, taker] = [`Holder ${index % customers}`, `Taker ${index % customers}`];
    const first = { ...middle, id: `CB${index}`, kind: 'customer-buy', buyer: holder, seller: middle.buyer };
    const last = { ...middle, id: `CS${index}`, kind: 'customer-sell', buyer: middle.seller, seller: taker };
    const designation = { type: 'designation', at: '2025-01-20T09:00:00Z', obligation: 'LOAN', designee: taker };
    const entries = [
      nops(last, 'LOAN', 0, { designee: holder }),
      nops(middle, 'LOAN', 1, { designee: holder }),
      nops(first, 'LOAN', 2),
      { ...designation, rast: middle.id, by: middle.seller },
      { ...designation, rast: first.id, by: first.seller },
      ...deliveredAndPaid(middle, 'LOAN', '5000000', index),
    ];
    return { rasts: [first, middle, last], entries };
  });
  return { rasts: chains.flatMap(({ rasts }) => rasts), entries: chains.flatMap(({ entries }) => entries) };
}

function partDeliveries(size, arePaid) {
  const rasts = each(4, (index) => direct(index, '900000000'));
  const parts = each(arePaid ? size / 2 : size, (index) =>
    deliveredAndPaid(rasts[index % 4], 'BOND', `${1000 + (index % 997)}.25`, index).slice(0, arePaid ? 2 : 1),
  );
  return { rasts, entries: [...rasts.map((rast) => nops(rast, 'BOND', 0)), ...parts.flat()] };
}

function timed(book) {
  const text = JSON.stringify({
    terms: { preset: 'intrum-2025' },
    result: { date: '2025-01-16', finalPrice: '61.375' },
    finalList: [
      { id: 'BOND', type: 'bond', currency: 'EUR' },
      { id: 'LOAN', type: 'loan', currency: 'EUR' },
    ],
    ...book,
    asOf: '2025-02-28T12:00:00Z',
  });
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const { refused, warnings } = replay(JSON.parse(text));
  if (refused.length + warnings.length > 0) throw new Error(JSON.stringify(refused[0] ?? warnings[0]));
  return `${Math.round(performance.now() - start)} ms (${Math.round(process.cpuUsage(cpu).user / 1000)} ms of CPU)`;
}

const BOOKS = {
  'five entries a RAST': manyRasts,
  'one entry a RAST': oneNopsEach,
  'loan chains, each with its own customers': (size) => loanChains(size, size),
  'loan chains, all with the same two customers': (size) => loanChains(size, 1),
  'part deliveries on four RASTs, paid': (size) => partDeliveries(size, true),
  'part deliveries on four RASTs, unpaid': (size) => partDeliveries(size, false),
};

const [size = 100_000, only = ''] = process.argv.slice(2);
for (const [label, book] of Object.entries(BOOKS).filter(([label]) => label.includes(only))) {
  console.log(`${label}: ${size / 4} entries in ${timed(book(size / 4))}; ${size} in ${timed(book(size))}`);
}

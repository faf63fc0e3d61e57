import { type Book, Budget, costOf, inPlaces, isOdd, type Lots, ODD_LOT, type Trade } from './book.js';
import { pairExactly, type Pairing } from './exact.js';
import { pairGreedily } from './greedy.js';

const BIDDERS_IN_WINDOW = 11;
const STEPS_FOR_WINDOW = 300_000;
const WINDOWS_FOR_EACH_BIDDER = 40;

/** Too many bidders for the exact search: start greedily, then pair a few bidders' trades afresh, again and again. */
export function pairLargeBook(book: Book, lots: Lots, budget: Budget): Pairing {
  const bound = simpleBound(book, lots);
  const draw = drawsFromFixedSeed();
  let trades = pairGreedily(book, lots);
  for (let turn = 0; turn < WINDOWS_FOR_EACH_BIDDER * book.length; turn += 1) {
    if (budget.isSpent || costOf(trades, lots) === bound) break;
    const window = windowOf(trades, lots, draw);
    const allowance = new Budget(STEPS_FOR_WINDOW);
    const repaired = pairAfresh(window, lots, allowance);
    budget.spend(STEPS_FOR_WINDOW - allowance.left + 50_000 + 200 * trades.length);
    // An equally good pairing is taken too: it gives the next windows other neighbours.
    if (costOf(repaired, lots) <= costOf(window, lots)) {
      trades = [...trades.filter((trade) => !window.includes(trade)), ...repaired];
    }
  }
  return { trades, provenOptimal: costOf(trades, lots) === bound };
}

/** Every bidder needs a trade, and every odd position an odd lot. One trade serves only one bidder on each side. */
function simpleBound(book: Book, lots: Lots): number {
  const onLargerSide = (nets: Book): number =>
    Math.max(nets.filter((net) => net > 0).length, nets.filter((net) => net < 0).length);
  return onLargerSide(book.filter((net) => isOdd(Math.abs(net), lots))) * ODD_LOT + onLargerSide(book);
}

/** The trades among a few bidders. It grows mostly along trades that touch it, and otherwise jumps to an odd lot. */
function windowOf(trades: readonly Trade[], lots: Lots, draw: (below: number) => number): Trade[] {
  const bidders = new Set<number>();
  while (bidders.size < BIDDERS_IN_WINDOW - 1) {
    const outside = trades.filter(({ from, to }) => !bidders.has(from) || !bidders.has(to));
    const preferred =
      draw(3) > 0 && bidders.size > 0
        ? outside.filter(({ from, to }) => bidders.has(from) || bidders.has(to))
        : outside.filter(({ size }) => isOdd(size, lots));
    const choices = preferred.length > 0 ? preferred : outside;
    const chosen = choices[draw(choices.length)];
    if (!chosen) break;
    bidders.add(chosen.from).add(chosen.to);
  }
  return trades.filter(({ from, to }) => bidders.has(from) && bidders.has(to));
}

function pairAfresh(window: readonly Trade[], lots: Lots, budget: Budget): Trade[] {
  const nets = new Map<number, number>();
  for (const { from, to, size } of window) {
    nets.set(from, (nets.get(from) ?? 0) + size).set(to, (nets.get(to) ?? 0) - size);
  }
  return inPlaces(pairExactly([...nets.values()], lots, budget).trades, [...nets.keys()]);
}

/** Lehmer's generator. The seed is fixed, so the same book meets the same windows. */
function drawsFromFixedSeed(): (below: number) => number {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

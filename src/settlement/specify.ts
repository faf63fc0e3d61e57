import { formatDate } from '../calendar/index.js';
import { type Decimal, formatMoney } from '../money/index.js';
import type { Obligation } from './formats/obligation.js';
import { addLine, fixingFor, principalFor, type Sizing, weightOf } from './lines.js';
import { unlink } from './loans/chain.js';
import { matchProposals, type Named, stancesFor } from './loans/matching.js';
import type { Description, Portion } from './model.js';
import { amountOf, preferring, take, valueOf } from './portions.js';
import type { PortionWindow, Recorder, Turn } from './rule.js';
import { fixTimetable } from './timetable.js';

/** A line of a notice that has passed its checks. */
export interface Specified {
  readonly obligation: Obligation;
  readonly sizing: Sizing;
  readonly stated: Named & Description;
}

/** The effect of a NOPS, or of Seller's notice in its place. */
export function specify(lines: readonly Specified[], turn: Turn, recorder: Recorder): void {
  fixTimetable(
    turn.leg,
    lines.map(({ obligation }) => obligation),
    turn.when.on,
  );
  for (const line of lines) add(line, false, turn, recorder);
  matchProposals(turn);
}

/** The effect of an amendment or a substitution: the new line keeps the value of what it replaces. */
export function replace(
  window: PortionWindow,
  amount: Decimal,
  by: Omit<Specified, 'sizing'>,
  turn: Turn,
  recorder: Recorder,
): void {
  // Earlier replacements in the same notice may have split or closed the window's portions.
  const candidates = turn.leg.portions.filter(
    (portion) => !portion.closing && window.portions.some(({ line }) => line === portion.line),
  );
  const portions = take(
    preferring(candidates, (portion) => !portion.upstream && !portion.downstream),
    amount,
  );
  for (const portion of portions) {
    unlink(portion);
    portion.closing = { how: 'replaced', at: turn.when.received, on: turn.when.on };
  }
  add({ ...by, sizing: inPlaceOf(portions, window.obligation, by.obligation, turn) }, true, turn, recorder);
}

function inPlaceOf(
  portions: readonly Portion[],
  old: Obligation,
  replacement: Obligation,
  { book, when }: Turn,
): Sizing {
  const value = valueOf(portions);
  const outstanding = amountOf(portions).times(weightOf(old));
  const why = `In place of ${formatMoney(amountOf(portions), old.currency)} of ${old.id} from ${formatDate(when.on)}`;
  if (old.currency === replacement.currency) return { amount: principalFor(outstanding, replacement), value, why };
  const awaits = { from: old.currency, to: replacement.currency, amount: outstanding, fixing: fixingFor(book, when) };
  return { value, why, awaits };
}

function add({ obligation, sizing, stated }: Specified, isReplacement: boolean, turn: Turn, recorder: Recorder): void {
  const { leg, side, when } = turn;
  const stances = stancesFor(obligation, stated, turn, recorder);
  addLine(leg, { obligation, specifiedBy: side, when, isReplacement, ...sizing, ...stances });
  describe(turn, obligation, stated);
}

export function describe({ leg }: Turn, { id }: Obligation, { description, faceAmount }: Description): void {
  if (description === undefined && faceAmount === undefined) return;
  const known = leg.descriptions.get(id);
  leg.descriptions.set(id, {
    description: description ?? known?.description,
    faceAmount: faceAmount ?? known?.faceAmount,
  });
}

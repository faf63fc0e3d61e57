import { formatDate } from '../calendar/index.js';
import { type Decimal, formatMoney } from '../money/index.js';
import type { Obligation } from './formats/obligation.js';
import { addLine, deliverable, fixingFor, outstandingFor, positionFor, principalFor, type Sizing } from './lines.js';
import { withdraw } from './loans/chain.js';
import { stancesFor } from './loans/matching.js';
import type { Named } from './loans/model.js';
import type { Description, Line, Portion, Position } from './model.js';
import { amountOf, close, preferring, take, valueOf } from './portions.js';
import { Objection, type PortionWindow, type Recorder, type Turn } from './rule.js';
import { fixTimetable } from './timetable.js';

type Stated = Named & Description;

/** A line of a notice that has passed its checks. */
export interface Specified extends Sizing {
  readonly obligation: Obligation;
  readonly stated: Stated;
}

/** Checks each line of a notice against the Final List, and sizes it. One bad line refuses the whole notice. */
export function checkLines<Row extends Stated & { readonly obligation: string }>(
  rows: readonly Row[],
  turn: Turn,
  size: (row: Row, obligation: Obligation) => Sizing | Objection,
): Specified[] | Objection {
  const specified: Specified[] = [];
  for (const stated of rows) {
    const obligation = deliverable(stated.obligation, turn);
    if (obligation instanceof Objection) return obligation;
    const sizing = size(stated, obligation);
    if (sizing instanceof Objection) return sizing;
    specified.push({ obligation, stated, ...sizing });
  }
  return specified;
}

/** The effect of a NOPS, or of Seller's notice in its place. */
export function specify(lines: readonly Specified[], turn: Turn, recorder: Recorder): void {
  const obligations = lines.map(({ obligation }) => obligation);
  fixTimetable(turn.leg, obligations, turn.when.on);
  for (const line of lines) add(line, { specifiedBy: turn.side, isReplacement: false }, turn, recorder);
}

/** The effect of an amendment or a substitution: the new line keeps the value of what it replaces. */
export function replace(
  { position, portions: candidates }: PortionWindow,
  amount: Decimal,
  by: Pick<Specified, 'obligation' | 'stated'>,
  turn: Turn,
  recorder: Recorder,
): void {
  const isInNoChain = ({ upstream, downstream }: Portion): boolean => !upstream && !downstream;
  const portions = take(preferring(candidates, isInNoChain), amount);
  withdraw(portions, recorder);
  close(position, portions, { how: 'replaced', at: turn.when.received, on: turn.when.on });

  // Buyer keeps its right to substitute even after Seller has used its own.
  const specifiedBy = portions.every(({ line }) => line.specifiedBy === 'buyer') ? 'buyer' : 'seller';
  const sizing = inPlaceOf(portions, position.obligation, by.obligation, turn);
  add({ ...by, ...sizing }, { specifiedBy, isReplacement: true }, turn, recorder);
}

function inPlaceOf(portions: readonly Portion[], old: Obligation, replacement: Obligation, turn: Turn): Sizing {
  const { book, when } = turn;
  const value = valueOf(portions);
  const outstanding = outstandingFor(amountOf(portions), old);
  const why = `In place of ${formatMoney(amountOf(portions), old.currency)} of ${old.id} from ${formatDate(when.on)}`;
  if (old.currency === replacement.currency) return { amount: principalFor(outstanding, replacement), value, why };
  const awaits = { from: old.currency, to: replacement.currency, amount: outstanding, fixing: fixingFor(book, when) };
  return { value, why, awaits };
}

function add(
  { obligation, stated, ...sizing }: Specified,
  origin: Pick<Line, 'specifiedBy' | 'isReplacement'>,
  turn: Turn,
  recorder: Recorder,
): void {
  const position = positionFor(turn.leg, obligation);
  addLine(position, { when: turn.when, ...origin, ...sizing, ...stancesFor(obligation, stated, turn, recorder) });
  describe(position, stated);
}

export function describe(position: Position, { description, faceAmount }: Description): void {
  const known = position.description;
  position.description = { description: description ?? known.description, faceAmount: faceAmount ?? known.faceAmount };
}

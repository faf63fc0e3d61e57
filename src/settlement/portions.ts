import { type Instant, type LocalDate } from '../calendar/index.js';
import { type Decimal, sumOf, ZERO } from '../money/index.js';
import type { Obligation } from './formats/obligation.js';
import type { AssetPackage, Leg, Line, Portion } from './model.js';
import { timetableOf } from './timetable.js';

/** What is still to be settled of one obligation under one RAST. */
export interface Position {
  readonly obligation: Obligation;
  readonly open: readonly Portion[];
  /** Lines whose amount is unknown until a Revised Currency Rate is recorded. */
  readonly waiting: readonly Line[];
}

export function isOpen(portion: Portion): boolean {
  return portion.closing === undefined;
}

export function obligationsOf(leg: Leg): Obligation[] {
  return [...new Set(leg.lines.map((line) => line.obligation))];
}

export function positionIn(leg: Leg, obligation: Obligation): Position {
  return {
    obligation,
    open: leg.portions.filter((portion) => portion.line.obligation === obligation && isOpen(portion)),
    waiting: leg.lines.filter((line) => line.obligation === obligation && line.awaits),
  };
}

export function openPositions(leg: Leg): Position[] {
  return obligationsOf(leg)
    .map((obligation) => positionIn(leg, obligation))
    .filter(({ open, waiting }) => open.length + waiting.length > 0);
}

export function amountOf(portions: readonly Portion[]): Decimal {
  return sumOf(portions, (portion) => portion.amount);
}

/** In the Settlement Currency, unrounded. */
export function valueOf(portions: readonly Portion[]): Decimal {
  return sumOf(portions, ({ amount, line }) => (line.value ?? ZERO).times(amount).div(line.amount ?? amount));
}

/** The portion and those linked to it on other legs, from the loan's holder down. */
export function chainOf(portion: Portion): Portion[] {
  let head = portion;
  while (head.upstream) head = head.upstream;
  const chain = [head];
  for (let next = head.downstream; next; next = next.downstream) chain.push(next);
  return chain;
}

/** Shrinks a portion to `amount`, on every leg of its chain, and leaves the rest as a chain of its own. */
export function split(portion: Portion, amount: Decimal): void {
  if (amount.gte(portion.amount)) return;
  let upstream: Portion | undefined;
  for (const member of chainOf(portion)) {
    const rest: Portion = { ...member, amount: member.amount.minus(amount), upstream, downstream: undefined };
    if (upstream) upstream.downstream = rest;
    upstream = rest;
    member.amount = amount;
    member.leg.portions.splice(member.leg.portions.indexOf(member) + 1, 0, rest);
  }
}

/** The first portions that make up `amount`, splitting the last if need be; all of them if they fall short. */
export function take(portions: readonly Portion[], amount: Decimal | undefined): Portion[] {
  if (!amount) return [...portions];
  const taken: Portion[] = [];
  let left = amount;
  for (const portion of portions) {
    if (left.isZero()) break;
    split(portion, left);
    left = left.minus(portion.amount);
    taken.push(portion);
  }
  return taken;
}

/** The same portions, with the preferred ones first. */
export function preferring(portions: readonly Portion[], isPreferred: (portion: Portion) => boolean): Portion[] {
  return [...portions.filter(isPreferred), ...portions.filter((portion) => !isPreferred(portion))];
}

/** What is to be delivered in the obligation's place, by Buyer's notice or a DC Supplement. */
export function packageOf(portion: Portion, at: Instant): AssetPackage | undefined {
  const { supplement } = portion.line.obligation;
  return supplement && supplement.at <= at ? supplement : portion.assetPackage;
}

/** Only a loan that is to be delivered as itself has designees along a chain, and only it can fail. */
export function isPlainLoan(portion: Portion, at: Instant): boolean {
  return portion.line.obligation.type === 'loan' && !packageOf(portion, at);
}

export function isRemoved({ removedAt }: Obligation, at: Instant): boolean {
  return removedAt !== undefined && removedAt <= at;
}

export type LoanStage = 'failed-loan' | 'alternative-procedure';

/** Where an undelivered loan stands once its days of grace are over. */
export function loanStageOf(portion: Portion, when: { at: Instant; on: LocalDate }): LoanStage | undefined {
  const { valuationDate, lastPollDate } = timetableOf(portion.leg);
  const canFail = portion.leg.book.terms.loans.cashSettled && isPlainLoan(portion, when.at);
  if (!canFail || when.on < valuationDate.value) return undefined;
  return when.on <= lastPollDate.value ? 'failed-loan' : 'alternative-procedure';
}

export function isInBuyInPeriod({ buyIn }: Portion, on: LocalDate): boolean {
  return buyIn !== undefined && buyIn.date <= on && on <= buyIn.lastDate.value;
}

import { type Decimal, formatMoney, moneyText, sumOf, ZERO } from '../../money/index.js';
import type { Obligation } from '../formats/obligation.js';
import type { ObligationView, RastView } from '../formats/view.js';
import type { AssetPackage, Closing, Leg, Portion, Timing } from '../model.js';
import {
  amountOf,
  isOpen,
  isRemoved,
  loanStageOf,
  obligationsOf,
  packageOf,
  type Position,
  positionIn,
  valueOf,
} from '../portions.js';
import { timetableOf } from '../timetable.js';
import type { Progress } from './progress.js';
import { principalText } from './shared.js';

function closedBy(how: Closing['how'], portions: readonly Portion[]): Portion[] {
  return portions.filter(({ closing }) => closing?.how === how);
}

/** Each obligation after replacements. One that was wholly replaced is gone. */
export function obligationViews(leg: Leg, now: Timing): ObligationView[] {
  return obligationsOf(leg).flatMap((obligation) => {
    const position = positionIn(leg, obligation);
    const kept = leg.portions.filter(
      ({ line, closing }) => line.obligation === obligation && closing?.how !== 'replaced',
    );
    return kept.length + position.waiting.length > 0 ? [obligationView(leg, position, kept, now)] : [];
  });
}

function obligationView(leg: Leg, position: Position, kept: readonly Portion[], now: Timing): ObligationView {
  const { obligation, open, waiting } = position;
  const { id, type, currency } = obligation;
  const principal = (portions: readonly Portion[]): string => principalText(amountOf(portions), currency);
  const value = valueOf(kept).plus(sumOf(waiting, (line) => line.value ?? ZERO));
  const { description, faceAmount } = leg.descriptions.get(id) ?? {};
  return {
    obligation: id,
    type,
    currency,
    amount: waiting.length > 0 ? null : principal(kept),
    settlementAmount: waiting.every((line) => line.value) ? moneyText(value, leg.book.terms.currency) : null,
    open: waiting.length > 0 ? null : principal(open),
    delivered: principal(closedBy('delivered', kept)),
    cashSettled: principal(closedBy('cash-settled', kept)),
    boughtIn: principal(closedBy('bought-in', kept)),
    state: stateOf(leg, position, now),
    description: description ?? null,
    faceAmount: faceAmount ? principalText(faceAmount, currency) : null,
    packages: packagesOf(position, now),
    why: historyOf(leg, obligation),
  };
}

function stateOf(leg: Leg, { obligation, open, waiting }: Position, now: Timing): ObligationView['state'] {
  if (open.length === 0) return waiting.length > 0 ? 'awaiting-rate' : 'settled';
  const stage = open.map((portion) => loanStageOf(portion, now)).find(Boolean);
  if (stage) return stage;
  if (open.every(({ isImpossible }) => isImpossible)) return 'impossible';
  if (isRemoved(obligation, now.at)) return 'removed';
  return now.on > timetableOf(leg).physicalSettlementDate.value ? 'overdue' : 'open';
}

function packagesOf({ obligation, open }: Position, now: Timing): ObligationView['packages'] {
  const amounts = new Map<AssetPackage, Decimal>();
  for (const portion of open) {
    const described = packageOf(portion, now.at);
    if (described) amounts.set(described, portion.amount.plus(amounts.get(described) ?? 0));
  }
  return [...amounts].map(([{ per, assets }, amount]) => ({
    amount: principalText(amount, obligation.currency),
    assets: assets.map((asset) => ({
      ...asset,
      quantity: asset.quantity.times(amount).div(per).toDecimalPlaces(12).toFixed(),
    })),
  }));
}

function historyOf(leg: Leg, obligation: Obligation): string {
  const replaced = closedBy('replaced', leg.portions).filter(({ line }) => line.obligation === obligation);
  const lines = leg.lines.filter((line) => line.obligation === obligation);
  const added = lines
    .map(({ why, awaits }) => (awaits ? `${why}, once the Revised Currency Rate is known` : why))
    .join('; plus ');
  return replaced.length > 0
    ? `${added}; less ${formatMoney(amountOf(replaced), obligation.currency)} replaced`
    : added;
}

export function totalsOf(leg: Leg, { shortfall, hasShortfallLapsed }: Progress): RastView['totals'] {
  const money = (value: Decimal): string => moneyText(value, leg.book.terms.currency);
  const waiting = sumOf(leg.lines, (line) => (line.awaits ? (line.value ?? ZERO) : ZERO));
  return {
    unspecified: money(hasShortfallLapsed ? ZERO : shortfall),
    lapsed: money(hasShortfallLapsed ? shortfall : ZERO),
    open: money(valueOf(leg.portions.filter(isOpen)).plus(waiting)),
    delivered: money(valueOf(closedBy('delivered', leg.portions))),
    cashSettled: money(valueOf(closedBy('cash-settled', leg.portions))),
    boughtIn: money(valueOf(closedBy('bought-in', leg.portions))),
  };
}

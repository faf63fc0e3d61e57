import type { Instant, LocalDate } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import { Decimal, formatMoney, formatPrice, percentOf, roundMoney, ZERO } from '../money/index.js';
import type { Obligation } from './formats/obligation.js';
import { weightOf } from './lines.js';
import type { Closing, Leg, Payment, Portion } from './model.js';
import { amountOf, valueOf } from './portions.js';

/** Portions of one obligation under one RAST that an entry settles, and the day on which money moves for them. */
export interface Settlement {
  readonly leg: Leg;
  readonly obligation: Obligation;
  readonly portions: readonly Portion[];
  readonly entry: string;
  readonly at: Instant;
  readonly due: Explained<LocalDate>;
}

export function byLeg(portions: readonly Portion[]): Map<Leg, Portion[]> {
  const groups = new Map<Leg, Portion[]>();
  for (const portion of portions) groups.set(portion.leg, [...(groups.get(portion.leg) ?? []), portion]);
  return groups;
}

/** Seller pays the value at the Auction Final Price. Rounding the running total makes the parts add up to the whole. */
export function settleByDelivery(settlement: Settlement): void {
  const { leg, obligation } = settlement;
  const { finalPrice } = leg.book.result;
  const { value, why } = close(settlement, 'delivered');
  const weight = weightOf(obligation);
  const before = leg.physicalSettlementTotal;
  leg.physicalSettlementTotal = before.plus(percentOf(value, finalPrice).div(weight));
  const amount = rounded(leg, leg.physicalSettlementTotal).minus(rounded(leg, before));
  const drawnShare = weight.eq(1) ? '' : ' × the drawn balance over the Deemed Commitment';
  const rounding = before.isZero() ? '' : ', rounded on the running total';
  owe(settlement, 'physical-settlement', amount, `${why} × ${formatPrice(finalPrice)}${drawnShare}${rounding}`);
}

/** Seller pays what the Auction Final Price exceeds the Final Price by; Buyer pays if it falls short. */
export function settleInCash(settlement: Settlement, finalPrice: Decimal): void {
  const auctionPrice = settlement.leg.book.result.finalPrice;
  const { value, why } = close(settlement, 'cash-settled');
  const amount = rounded(settlement.leg, percentOf(value, auctionPrice.minus(finalPrice)));
  const prices = `Auction Final Price ${formatPrice(auctionPrice)} − Final Price ${formatPrice(finalPrice)}`;
  owe(settlement, 'cash-settlement', amount, `${why} × (${prices})`);
}

/** One net amount: Buyer pays what the bonds cost above the Auction Final Price, and the brokerage. */
export function settleByBuyIn(settlement: Settlement, buyInPrice: Decimal, brokerage: Decimal): void {
  const { result, terms } = settlement.leg.book;
  const { value, why } = close(settlement, 'bought-in');
  const owedByBuyer = rounded(settlement.leg, percentOf(value, buyInPrice.minus(result.finalPrice)).plus(brokerage));
  const prices = `Buy-in Price ${formatPrice(buyInPrice)} − Auction Final Price ${formatPrice(result.finalPrice)}`;
  owe(
    settlement,
    'buy-in',
    owedByBuyer.neg(),
    `${why} × (${prices}) + brokerage of ${formatMoney(brokerage, terms.currency)}`,
  );
}

/** Closes the portions, and gives the value that money moves on: whatever Buyer specified, never more than the notional. */
function close({ leg, obligation, portions, at, due }: Settlement, how: Closing['how']): Explained<Decimal> {
  for (const portion of portions) portion.closing = { how, at, on: due.value };
  const { currency } = leg.book.terms;
  const whole = valueOf(portions);
  const value = Decimal.min(whole, leg.amount.minus(leg.valueSettled));
  leg.valueSettled = leg.valueSettled.plus(value);

  const principal = `${formatMoney(amountOf(portions), obligation.currency)} of ${obligation.id}`;
  const [wholeText, valueText] = [formatMoney(whole, currency), formatMoney(value, currency)];
  if (valueText !== wholeText) return { value, why: `${valueText} (the part of ${principal} within the notional)` };
  return { value, why: principal.startsWith(`${valueText} `) ? principal : `${valueText} (the value of ${principal})` };
}

/** Thirds that add up to exactly half a cent must round up, so the last digits of their divisions are dropped first. */
function rounded(leg: Leg, value: Decimal): Decimal {
  return roundMoney(value.toDecimalPlaces(30), leg.book.terms.currency);
}

function owe({ leg, entry, due }: Settlement, kind: Payment['kind'], owedBySeller: Decimal, why: string): void {
  if (owedBySeller.isZero()) return;
  const payer = owedBySeller.isPositive() ? 'seller' : 'buyer';
  leg.payments.push({ id: entry, kind, payer, amount: owedBySeller.abs(), why, due, paid: ZERO });
}

import type { LocalDate } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import { type Decimal, formatMoney, formatPrice, percentOf, roundMoney, ZERO } from '../money/index.js';
import { weightOf } from './lines.js';
import { routeOf, trace } from './loans/chain.js';
import type { Act } from './loans/model.js';
import type { Closing, Leg, Payment, Portion, Position } from './model.js';
import { amountOf, byPosition, close, isOpen, valueOf } from './portions.js';

/** Portions of one position that an entry settles. */
export interface Settlement {
  readonly position: Position;
  readonly portions: readonly Portion[];
  readonly act: Act;
}

type Day = Explained<LocalDate>;

/** A transfer settles its amount on every leg between the two who made it, and each leg has its own payment. */
export function settleAlongRoutes({ position, portions, act }: Settlement): Map<Position, Portion[]> {
  trace(portions, { kind: 'delivery', position, act });
  const settled = byPosition(portions.flatMap((portion) => routeOf(portion, act.when)).filter(isOpen));
  const due = { value: act.when.on, why: 'The day of the delivery' };
  for (const [under, theirs] of settled) settleByDelivery({ position: under, portions: theirs, act }, due);
  return settled;
}

/** Seller pays the value at the Auction Final Price. Rounding the running total makes the parts add up to the whole. */
export function settleByDelivery(settlement: Settlement, due: Day): void {
  const { leg, obligation } = settlement.position;
  const { finalPrice } = leg.book.result;
  const { value, why } = settle(settlement, 'delivered', due);
  const weight = weightOf(obligation);
  const atPrice = percentOf(value, finalPrice);
  const before = leg.physicalSettlementTotal;
  leg.physicalSettlementTotal = before.plus(weight ? atPrice.div(weight) : atPrice);
  const owedBySeller = rounded(leg, leg.physicalSettlementTotal).minus(rounded(leg, before));

  const drawnShare = weight ? ' × the drawn balance over the Deemed Commitment' : '';
  const rounding = owedBySeller.eq(atPrice) || before.isZero() ? '' : ', rounded on the running total';
  const sum = `${why} × ${formatPrice(finalPrice)}${drawnShare}${rounding}`;
  owe(settlement, 'physical-settlement', { value: owedBySeller, why: sum }, due);
}

/** Seller pays what the Auction Final Price exceeds the Final Price by; Buyer pays if it falls short. */
export function settleInCash(settlement: Settlement, finalPrice: Decimal): void {
  const { leg } = settlement.position;
  const { calendar, terms, result } = leg.book;
  const due = calendar.after(settlement.act.when.on, terms.cashSettlementDays, 'the day of the Final Price');
  const { value, why } = settle(settlement, 'cash-settled', due);
  const owedBySeller = rounded(leg, percentOf(value, result.finalPrice.minus(finalPrice)));
  const prices = `Auction Final Price ${formatPrice(result.finalPrice)} − Final Price ${formatPrice(finalPrice)}`;
  owe(settlement, 'cash-settlement', { value: owedBySeller, why: `${why} × (${prices})` }, due);
}

/** One net amount: Buyer pays what the bonds cost above the Auction Final Price, and the brokerage. */
export function settleByBuyIn(settlement: Settlement, buyInPrice: Decimal, brokerage: Decimal): void {
  const { leg } = settlement.position;
  const { calendar, terms, result } = leg.book;
  const noticeIs = 'the day the notice of the price took effect';
  const due = calendar.after(settlement.act.when.on, terms.buyIn.settlementDays, noticeIs);
  const { value, why } = settle(settlement, 'bought-in', due);
  const owedByBuyer = rounded(leg, percentOf(value, buyInPrice.minus(result.finalPrice)).plus(brokerage));
  const prices = `Buy-in Price ${formatPrice(buyInPrice)} − Auction Final Price ${formatPrice(result.finalPrice)}`;
  const sum = `${why} × (${prices}) + brokerage of ${formatMoney(brokerage, terms.currency)}`;
  owe(settlement, 'buy-in', { value: owedByBuyer.neg(), why: sum }, due);
}

/** Closes the portions, and gives the value that money moves on: whatever Buyer specified, never more than the notional. */
function settle({ position, portions, act }: Settlement, how: Closing['how'], due: Day): Explained<Decimal> {
  const { leg, obligation } = position;
  close(position, portions, { how, at: act.when.received, on: due.value });
  const whole = valueOf(portions);
  const room = leg.amount.minus(leg.valueSettled);
  const value = whole.lte(room) ? whole : room;
  leg.valueSettled = leg.valueSettled.plus(value);

  const { currency } = leg.book.terms;
  const amount = amountOf(portions);
  const principal = `${formatMoney(amount, obligation.currency)} of ${obligation.id}`;
  if (obligation.currency === currency && value.eq(amount)) return { value, why: principal };
  const isCapped = roundMoney(value, currency).lt(roundMoney(whole, currency));
  const what = isCapped ? `the part of ${principal} within the notional` : `the value of ${principal}`;
  return { value, why: `${formatMoney(value, currency)} (${what})` };
}

/** Thirds that add up to exactly half a cent must round up, so the last digits of their divisions are dropped first. */
function rounded(leg: Leg, value: Decimal): Decimal {
  return roundMoney(value.decimalPlaces() > 30 ? value.toDecimalPlaces(30) : value, leg.book.terms.currency);
}

function owe({ position, act }: Settlement, kind: Payment['kind'], bySeller: Explained<Decimal>, due: Day): void {
  const { value, why } = bySeller;
  if (value.isZero()) return;
  const payer = value.isPositive() ? 'seller' : 'buyer';
  const id = act.entry;
  position.leg.payments.set(id, { id, kind, payer, amount: value.abs(), why, due, paid: ZERO, paidAt: undefined });
}

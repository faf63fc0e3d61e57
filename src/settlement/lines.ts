import { atCityTime, type Instant } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import { convert, type Decimal, formatMoney, formatRate, isRateBetween, roundMoney, ZERO } from '../money/index.js';
import type { Obligation } from './formats/obligation.js';
import type { Book, Leg, Line, Portion, Position, Timing } from './model.js';
import { isRemoved, touch } from './portions.js';
import { type Objection, refuse, type Turn } from './rule.js';

/** A line's amounts, and how they were reached. */
export type Sizing = Pick<Line, 'amount' | 'value' | 'why' | 'awaits'>;

export function deliverable(id: string, { book, when }: Turn): Obligation | Objection {
  const obligation = book.finalList.get(id);
  if (!obligation) return refuse('not-on-final-list', `${id} is not on the Final List.`, 'finalList');
  return isRemoved(obligation, when.at) ? removed(obligation) : obligation;
}

export function removed({ id }: Obligation): Objection {
  return refuse('removed-from-final-list', `${id} has been removed from the Final List.`, 'finalList');
}

/** What one unit of principal counts for, if that is more than one: a revolver's commitment may exceed its drawings. */
export function weightOf({ revolver }: Obligation): Decimal | undefined {
  return revolver?.deemedCommitment.gt(revolver.drawn) ? revolver.deemedCommitment.div(revolver.drawn) : undefined;
}

/** What some principal counts for against the notional, in the obligation's own currency. */
export function outstandingFor(principal: Decimal, obligation: Obligation): Decimal {
  const weight = weightOf(obligation);
  return weight ? principal.times(weight) : principal;
}

/** The principal that counts for `outstanding`, to the currency's minor unit. */
export function principalFor(outstanding: Decimal, obligation: Obligation): Decimal {
  const weight = weightOf(obligation);
  return roundMoney(weight ? outstanding.div(weight) : outstanding, obligation.currency);
}

export function linesOf({ positions }: Leg): readonly Line[] {
  const [only] = positions;
  return only && positions.length === 1 ? only.lines : positions.flatMap(({ lines }) => lines);
}

/** The part of the notional that no notice has specified, less any lines about to be added. Negative for an excess. */
export function unspecifiedAmount(leg: Leg, adding: readonly Pick<Sizing, 'value'>[] = []): Decimal {
  let left = leg.amount;
  for (const { value, isReplacement } of linesOf(leg)) if (value && !isReplacement) left = left.minus(value);
  for (const { value } of adding) if (value) left = left.minus(value);
  return roundMoney(left, leg.book.terms.currency);
}

/** Sizes a line at the Auction Currency Rate, from whichever of its two amounts the notice states. */
export function atAuctionRate(
  book: Book,
  obligation: Obligation,
  stated: Decimal,
  statedIn: 'principal' | 'value',
): Sizing | Objection {
  const { currency } = book.terms;
  const rate = book.result.rates.find((each) => isRateBetween(each, obligation.currency, currency));
  if (!rate && obligation.currency !== currency) {
    const message = `The auction's result has no rate between ${obligation.currency} and ${currency}, so ${obligation.id} cannot be valued. Add the Auction Currency Rate to the result.`;
    return refuse('no-auction-rate', message, 'currencyRate');
  }
  const why = [
    `${formatMoney(stated, statedIn === 'value' ? currency : obligation.currency)} as specified`,
    ...(weightOf(obligation) ? ['counted at its Deemed Commitment'] : []),
    ...(rate ? [`at the Auction Currency Rate of ${formatRate(rate)}`] : []),
  ].join(', ');
  if (statedIn === 'value') {
    return { amount: principalFor(rate ? convert(stated, currency, rate) : stated, obligation), value: stated, why };
  }
  const outstanding = outstandingFor(stated, obligation);
  return { amount: stated, value: rate ? convert(outstanding, obligation.currency, rate) : outstanding, why };
}

/** When the Revised Currency Rate for a notice is fixed. */
export function fixingFor({ terms, calendars }: Book, notice: Timing): Explained<Instant> {
  const { centre: code, businessDays, time } = terms.revisedRateFixing;
  const centre = calendars.centre(code);
  const date = calendars.of(code).after(notice.on, businessDays, 'the day the notice took effect');
  return { value: atCityTime(date.value, time, centre), why: `${time} ${centre.name}, ${date.why}` };
}

/** The leg's position in an obligation, which is opened if the leg has none. */
export function positionFor(leg: Leg, obligation: Obligation): Position {
  const known = leg.positions.find((position) => position.obligation === obligation);
  if (known) return known;
  const position: Position = {
    leg,
    obligation,
    lines: [],
    waiting: [],
    open: [],
    closed: [],
    extent: ZERO,
    polls: [],
    buyInOffers: [],
    description: {},
    lastDelivery: undefined,
    standIn: undefined,
    refusesLockedUp: false,
  };
  leg.positions.push(position);
  return position;
}

export function addLine(position: Position, line: Line): void {
  position.lines.push(line);
  if (line.awaits) position.waiting = [...position.waiting, line];
  else openPortion(position, line);
}

/** A line becomes something to settle once its amount is known. */
export function openPortion(position: Position, line: Line): void {
  const { amount, buyer, seller } = line;
  if (!amount || amount.isZero()) return;
  const { leg } = position;
  const portion: Portion = {
    leg,
    position,
    line,
    start: position.extent,
    amount,
    upstream: undefined,
    downstream: undefined,
    isRelated: false,
    isWithheld: leg.isAbridged,
    buyer,
    seller,
    history: [],
    buyIns: [],
    assetPackage: undefined,
    isImpossible: false,
    closing: undefined,
  };
  position.open = [...position.open, portion];
  position.extent = position.extent.plus(amount);
  touch(position);
}

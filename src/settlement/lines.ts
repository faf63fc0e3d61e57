import { atCityTime, type Instant } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import { convert, Decimal, formatMoney, formatRate, isRateBetween, roundMoney, sumOf, ZERO } from '../money/index.js';
import type { Obligation } from './formats/obligation.js';
import type { Book, Leg, Line, Timing } from './model.js';
import { isRemoved } from './portions.js';
import { type Objection, refuse, type Turn } from './rule.js';

/** A line's amounts, and how they were reached. */
export type Sizing = Pick<Line, 'amount' | 'value' | 'why' | 'awaits'>;

const ONE = new Decimal(1);

export function deliverable(id: string, { book, when }: Turn): Obligation | Objection {
  const obligation = book.finalList.get(id);
  if (!obligation) return refuse('not-on-final-list', `${id} is not on the Final List.`, 'finalList');
  return isRemoved(obligation, when.at) ? removed(obligation) : obligation;
}

export function removed({ id }: Obligation): Objection {
  return refuse('removed-from-final-list', `${id} has been removed from the Final List.`, 'finalList');
}

/** What one unit of principal counts for: more than one for a revolver whose commitment exceeds its drawings. */
export function weightOf({ revolver }: Obligation): Decimal {
  return revolver ? Decimal.max(ONE, revolver.deemedCommitment.div(revolver.drawn)) : ONE;
}

/** The principal that counts for `outstanding`, to the currency's minor unit. */
export function principalFor(outstanding: Decimal, obligation: Obligation): Decimal {
  return roundMoney(outstanding.div(weightOf(obligation)), obligation.currency);
}

/** The part of the notional that no notice has specified, less any lines about to be added. Negative for an excess. */
export function unspecifiedAmount(leg: Leg, adding: readonly Sizing[] = []): Decimal {
  const specified = sumOf(
    [...leg.lines.filter((line) => !line.isReplacement), ...adding],
    ({ value }) => value ?? ZERO,
  );
  return roundMoney(leg.amount.minus(specified), leg.book.terms.currency);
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
    ...(weightOf(obligation).eq(1) ? [] : ['counted at its Deemed Commitment']),
    ...(rate ? [`at the Auction Currency Rate of ${formatRate(rate)}`] : []),
  ].join(', ');
  if (statedIn === 'value') {
    return { amount: principalFor(rate ? convert(stated, currency, rate) : stated, obligation), value: stated, why };
  }
  const outstanding = stated.times(weightOf(obligation));
  return { amount: stated, value: rate ? convert(outstanding, obligation.currency, rate) : outstanding, why };
}

/** When the Revised Currency Rate for a notice is fixed. */
export function fixingFor({ terms, calendars }: Book, notice: Timing): Explained<Instant> {
  const { centre: code, businessDays, time } = terms.revisedRateFixing;
  const centre = calendars.centre(code);
  const date = calendars.of(code).after(notice.on, businessDays, 'the day the notice took effect');
  return { value: atCityTime(date.value, time, centre), why: `${time} ${centre.name}, ${date.why}` };
}

export function addLine(leg: Leg, line: Line): void {
  leg.lines.push(line);
  if (!line.awaits) openPortion(leg, line);
}

/** A line becomes something to settle once its amount is known. */
export function openPortion(leg: Leg, line: Line): void {
  const { amount, buyer, seller, obligation } = line;
  if (!amount?.gt(0)) return;
  leg.portions.push({ leg, line, amount, isRelated: false, buyer, seller });
  if (obligation.type !== 'loan') return;
  const { loansOwedTo, unmatched } = leg.book;
  loansOwedTo.set(leg.seller, (loansOwedTo.get(leg.seller) ?? new Set<Leg>()).add(leg));
  if (buyer.proposal ?? seller.proposal) unmatched.add(leg);
}

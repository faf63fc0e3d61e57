// What the three entries of a buy-in share.
import type { Instant, LocalDate } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import type { Obligation } from './formats/obligation.js';
import type { BuyInOffer, Leg, Portion } from './model.js';
import { packageOf } from './portions.js';
import { timetableOf } from './timetable.js';
import { cutOffOn } from './timing.js';

export function canBeBoughtIn(portion: Portion, at: Instant): boolean {
  if (portion.isImpossible) return false;
  const assets = packageOf(portion, at)?.assets;
  if (!assets) return portion.line.obligation.type === 'bond';
  return portion.leg.book.terms.buyIn.coversAssetPackages || assets.every(({ type }) => type === 'bond');
}

/** Whether a Buy-in Period is running or yet to start. */
export function isUnderNotice({ buyIn }: Portion, on: LocalDate): boolean {
  return buyIn !== undefined && on <= buyIn.lastDate.value;
}

/** After a period that set no price, Buyer has some days to deliver before Seller may start again. */
export function firstDateFor({ leg, buyIn }: Portion): Explained<LocalDate> {
  if (!buyIn) return timetableOf(leg).firstBuyInDate;
  return leg.book.calendar.after(
    buyIn.lastDate.value,
    leg.book.terms.buyIn.restartDays,
    'the end of the last Buy-in Period',
  );
}

export function lastBuyInDate(leg: Leg): Explained<LocalDate> | undefined {
  const { latestDays } = leg.book.terms.buyIn;
  if (latestDays === null) return undefined;
  return leg.book.calendar.after(
    timetableOf(leg).physicalSettlementDate.value,
    latestDays,
    'the Physical Settlement Date',
  );
}

export function lastNoticeCutOff(leg: Leg): Explained<Instant> | undefined {
  const { calendar, terms } = leg.book;
  const last = lastBuyInDate(leg);
  if (!last) return undefined;
  const { noticeDays } = terms.buyIn;
  return cutOffOn(
    leg.book,
    noticeDays === 0 ? last : calendar.after(last.value, -noticeDays, 'the last possible Buy-in Date'),
  );
}

/** The offers of one day that have not yet set a price. */
export function offersOn(leg: Leg, obligation: Obligation, on: LocalDate): BuyInOffer[] {
  return leg.buyInOffers.filter((offer) => offer.obligation === obligation && offer.on === on && !offer.isUsed);
}

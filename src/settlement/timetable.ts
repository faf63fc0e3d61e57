import { addDays, formatDate, type Instant, type LocalDate } from '../calendar/index.js';
import { counted, type Explained } from '../input/index.js';
import type { Obligation } from './formats/obligation.js';
import type { RastKind } from './formats/rast.js';
import type { Book, Leg, Timetable } from './model.js';
import { called, cutOffOn } from './timing.js';

const SETTING = { direct: 'direct', 'customer-buy': 'customerBuy', 'customer-sell': 'customerSell' } as const;

export const PSD = 'the Physical Settlement Date';

/** The last instant for Buyer's NOPS. */
export function nopsCutOff({ book, kind }: Leg): Explained<Instant> {
  return cutOffOn(book, called('the NOPS Date', book.nopsDate), book.terms.nopsCutOff?.[SETTING[kind]]);
}

/** The last instant for Seller's notice. */
export function finalNopsCutOff(book: Book): Explained<Instant> {
  return cutOffOn(book, called('the Final NOPS Date', book.finalNopsDate));
}

/** The last instant for a NOPS Amendment Notice. */
export function amendmentCutOff(leg: Leg): Explained<Instant> {
  return cutOffOn(leg.book, called(PSD, timetableOf(leg).physicalSettlementDate), leg.book.terms.amendmentCutOff);
}

/** The last instant for a notice about designees: on `date`, if one is given, and before they lapse in any case. */
export function designeeCutOff(leg: Leg, date?: Explained<LocalDate>): Explained<Instant> {
  const lapsesOn = timetableOf(leg).valuationDate.value;
  const last = date && date.value < lapsesOn ? date : leg.book.calendar.after(lapsesOn, -1, 'the Valuation Date');
  return cutOffOn(leg.book, last);
}

/** For a leg that has lines: the notice that specified the first of them also fixed its timetable. */
export function timetableOf(leg: Leg): Timetable {
  if (!leg.timetable) throw new Error(`RAST ${leg.id} has no Physical Settlement Date yet`);
  return leg.timetable;
}

/** The longest period among the obligations first specified decides, and nothing later moves it. */
export function fixTimetable(leg: Leg, obligations: readonly Obligation[], effectiveOn: LocalDate): void {
  if (leg.timetable) return;
  const { book } = leg;
  const settlementDate = obligations
    .map(({ type }) => endOfSettlementPeriod(book, leg.kind, type, effectiveOn))
    .reduce((longest, next) => (next.value > longest.value ? next : longest));
  leg.timetable = book.timetables.get(settlementDate.why) ?? timetableFrom(book, settlementDate);
  book.timetables.set(settlementDate.why, leg.timetable);
}

function endOfSettlementPeriod(
  book: Book,
  kind: RastKind,
  type: Obligation['type'],
  noticeOn: LocalDate,
): Explained<LocalDate> {
  const { settlementPeriodStart, settlementPeriod, loanSettlementPeriod, matrixPeriod, matrixCentres, currency } =
    book.terms;
  const [start, startIs] = (
    {
      'first-notice': [noticeOn, 'the day the first notice took effect'],
      'nops-date': [book.nopsDate.value, 'the NOPS Date'],
      'final-nops-date': [book.finalNopsDate.value, 'the Final NOPS Date'],
    } as const
  )[settlementPeriodStart];
  const cityDays = settlementPeriod?.[SETTING[kind]] ?? (type === 'loan' ? loanSettlementPeriod : null);
  if (cityDays !== null) return book.calendar.after(start, cityDays, startIs);
  return book.calendars.of(...(matrixCentres[currency] ?? [])).after(start, matrixPeriod, startIs);
}

export function timetableFrom({ calendar, terms }: Book, physicalSettlementDate: Explained<LocalDate>): Timetable {
  const from = physicalSettlementDate.value;
  const valuationDate = calendar.after(from, terms.loans.graceDays, PSD);
  const { calendarDays, valuationDays } = terms.impossibility;
  const lastPermissible = addDays(from, calendarDays);
  return {
    physicalSettlementDate,
    valuationDate,
    lastPollDate: calendar.after(valuationDate.value, terms.loans.pollDays, 'the Valuation Date'),
    sellerSubstitutionDate: calendar.after(from, terms.loans.sellerSubstitutionDays, PSD),
    firstBuyInDate: calendar.after(from, terms.buyIn.earliestDays, PSD),
    lastPermissibleDate: {
      value: lastPermissible,
      why: `${counted(calendarDays, 'calendar day')} after ${formatDate(from)} (${PSD})`,
    },
    impossibilityValuationDate: calendar.after(lastPermissible, valuationDays, 'the last day for delivery'),
  };
}

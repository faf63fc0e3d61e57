// The working state of one replay. Rules change it only inside an accepted entry's effect; the outside sees views of it.
import type { Calendar, Calendars, City, Instant, LocalDate } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import type { Currency, Decimal } from '../money/index.js';
import type { Terms } from '../terms/index.js';
import type { Asset, Obligation } from './formats/obligation.js';
import type { Rast, Side } from './formats/rast.js';
import type { PublishedResult } from './formats/result.js';

/** The RASTs of one auction that are replayed together. */
export interface Book {
  readonly terms: Terms;
  readonly calendars: Calendars;
  /** The Relevant City's. */
  readonly calendar: Calendar;
  readonly city: City;
  readonly result: PublishedResult;
  readonly finalList: ReadonlyMap<string, Obligation>;
  readonly nopsDate: Explained<LocalDate>;
  readonly finalNopsDate: Explained<LocalDate>;
  readonly legs: Map<string, Leg>;
  /** The legs that specify a loan, by their Seller: where a chain looks for its next link upstream. */
  readonly loansOwedTo: Map<string, Set<Leg>>;
  /** The legs with a designation that waits for a matching notice on a neighbour. */
  readonly unmatched: Set<Leg>;
  readonly timetables: Map<string, Timetable>;
}

/** One RAST and all that has happened under it. */
export interface Leg extends Readonly<Rast> {
  readonly book: Book;
  /** Fixed by the first effective notice. */
  timetable?: Timetable;
  readonly lines: Line[];
  readonly portions: Portion[];
  readonly payments: Payment[];
  /** The Settlement Currency value settled so far, which stops counting at the notional. */
  valueSettled: Decimal;
  /** Unrounded, so that part payments can round on the running total. */
  physicalSettlementTotal: Decimal;
  readonly designations: Designation[];
  readonly delegations: Delegation[];
  readonly copies: Copy[];
  readonly polls: Poll[];
  readonly buyInOffers: BuyInOffer[];
  readonly telephoneNotices: TelephoneNotice[];
  /** By obligation. */
  readonly standIns: Map<string, string>;
  readonly descriptions: Map<string, Description>;
  readonly lockUpNotices: Set<string>;
}

/** The dates that hang on the Physical Settlement Date. */
export interface Timetable {
  readonly physicalSettlementDate: Explained<LocalDate>;
  /** Designations lapse and undelivered loans fail at its start. */
  readonly valuationDate: Explained<LocalDate>;
  readonly lastPollDate: Explained<LocalDate>;
  readonly sellerSubstitutionDate: Explained<LocalDate>;
  readonly firstBuyInDate: Explained<LocalDate>;
  /** For what is impossible or illegal to deliver. */
  readonly lastPermissibleDate: Explained<LocalDate>;
  readonly impossibilityValuationDate: Explained<LocalDate>;
}

/** When an entry counts: a fact at its own time, a notice perhaps on the next Business Day. */
export interface Timing {
  readonly received: Instant;
  readonly at: Instant;
  readonly on: LocalDate;
}

/** An obligation as one notice specified it. */
export interface Line {
  readonly obligation: Obligation;
  readonly specifiedBy: Side;
  readonly when: Timing;
  /** A replacement takes over value that another line already counted against the notional. */
  readonly isReplacement: boolean;
  /** In the obligation's currency; unknown while the line waits for a rate. */
  amount?: Decimal;
  /** In the Settlement Currency, unrounded; unknown only while a foreign amount of Seller's waits. */
  value?: Decimal;
  why: string;
  awaits?: AwaitedRate;
  /** What the line's portions start with. */
  buyer: Stance;
  seller: Stance;
}

export interface AwaitedRate {
  readonly from: Currency;
  readonly to: Currency;
  readonly amount: Decimal;
  readonly fixing: Explained<Instant>;
}

/**
 * A part of a line that shares one fate. A portion of a loan may be linked to portions of the same size on the
 * neighbouring legs, and together they make a chain. Every specified amount is in exactly one portion.
 */
export interface Portion {
  readonly leg: Leg;
  readonly line: Line;
  amount: Decimal;
  /** Towards the loan's holder. */
  upstream?: Portion | undefined;
  downstream?: Portion | undefined;
  /** Whether the link upstream makes the two legs Related RASTs. */
  isRelated: boolean;
  buyer: Stance;
  seller: Stance;
  buyIn?: BuyIn;
  assetPackage?: AssetPackage;
  isImpossible?: boolean;
  closing?: Closing;
}

export interface Closing {
  readonly how: 'delivered' | 'cash-settled' | 'bought-in' | 'replaced';
  /** When its fate was sealed. */
  readonly at: Instant;
  /** The day that counts towards the Termination Date, which may be later. */
  readonly on: LocalDate;
}

/** Where one party stands on designating somebody for a portion. */
export interface Stance {
  /** The latest, whether or not it still stands. */
  readonly designation?: Designation | undefined;
  /** The last day on which the party may designate by notice. */
  readonly until?: Explained<LocalDate> | undefined;
  readonly proposal?: Proposal | undefined;
}

/** A designee named in a notice, who is not (or not yet) eligible. */
export interface Proposal {
  readonly designee: string;
  readonly identifier: string | undefined;
  readonly entry: string;
  readonly when: Timing;
}

/** One object serves every leg that passes the designee on, so that naming itself once is enough. */
export interface Designee {
  readonly name: string;
  readonly identifier: string | undefined;
  /** The party that first designated it, and so knows its name. */
  readonly knownTo: string;
  isIdentified: boolean;
}

export interface Designation {
  readonly obligation: Obligation;
  readonly side: Side;
  readonly designee: Designee;
  readonly amount: Decimal;
  readonly effectiveOn: LocalDate;
  ended?: 'revoked' | 'failed';
}

/** An affiliate or third party that performs for a party, which stays liable. It links no legs. */
export interface Delegation {
  readonly obligation: Obligation;
  readonly side: Side;
  readonly basis: 'affiliate' | 'third-party';
  readonly designee: string;
  readonly amount: Decimal;
  status: 'effective' | 'awaiting-consent' | 'declined';
}

/** A notice under a Related RAST, as far as it concerns this one. */
export interface Copy {
  readonly entry: string;
  readonly type: 'designation' | 'revocation' | 'failed-delivery' | 'identification' | 'stand-in';
  readonly from: Leg;
  readonly side: Side;
  readonly when: Timing;
  readonly obligation: Obligation;
  readonly amount: Decimal;
  readonly designee: Designee | undefined;
}

/** One day's poll of dealers for a failed loan, kept on the Relevant Buyer's leg. */
export interface Poll {
  readonly obligation: Obligation;
  readonly on: LocalDate;
  readonly quotations: Quotation[];
  /** By the Relevant Seller's leg: the highest Full Quotation once it had had its look. */
  readonly lastLooks: Map<Leg, Decimal | undefined>;
  soldTo?: string;
  finalPrice?: Decimal;
}

export interface Quotation {
  readonly dealer: string;
  /** Set for a last look, whose dealer may not be named to everybody. */
  readonly sellerUnder?: Leg;
  readonly price: Decimal | undefined;
  readonly isFull: boolean;
}

export interface BuyIn {
  readonly amount: Decimal;
  readonly date: LocalDate;
  readonly lastDate: Explained<LocalDate>;
}

export interface BuyInOffer {
  readonly obligation: Obligation;
  readonly on: LocalDate;
  readonly dealer: string;
  readonly firm: { readonly price: Decimal; readonly amount: Decimal } | undefined;
  isUsed: boolean;
}

export interface AssetPackage {
  /** The amount of the original obligation that the assets stand for. */
  readonly per: Decimal;
  readonly assets: readonly Asset[];
}

export interface Description {
  readonly description?: string | undefined;
  readonly faceAmount?: Decimal | undefined;
}

export interface TelephoneNotice {
  readonly entry: string;
  readonly title: string;
  readonly side: Side;
  readonly confirmBy: Explained<Instant>;
  isConfirmed: boolean;
}

export interface Payment {
  readonly id: string;
  readonly kind: 'physical-settlement' | 'cash-settlement' | 'buy-in';
  readonly payer: Side;
  readonly amount: Decimal;
  readonly why: string;
  readonly due: Explained<LocalDate>;
  paid: Decimal;
  /** When it was paid in full. */
  paidAt?: Instant;
}

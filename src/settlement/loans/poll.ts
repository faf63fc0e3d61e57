// The poll of dealers that sets the Final Price of a failed loan.
import { formatDate, type LocalDate } from '../../calendar/index.js';
import { counted, type Explained } from '../../input/index.js';
import { Decimal } from '../../money/index.js';
import type { Obligation } from '../formats/obligation.js';
import type { Side } from '../formats/rast.js';
import type { Leg, Poll, Portion, Timing } from '../model.js';
import { byLeg, settleInCash } from '../payments.js';
import { isOpen, loanStageOf } from '../portions.js';
import { type Effect, type PortionGate, type PortionWindow, refuse, type Turn } from '../rule.js';
import { timetableOf } from '../timetable.js';
import { earliest, endOf } from '../timing.js';
import { relatedChainOf } from './chain.js';
import { designeesFor, isHidden } from './designee.js';

export function unsettledChainOf(portion: Portion): Portion[] {
  return relatedChainOf(portion).filter(isOpen);
}

/** A designee that has not named itself takes no part. */
function takingPart(portion: Portion, side: Side): Portion[] {
  const unsettled = unsettledChainOf(portion);
  const named = unsettled.filter((member) => !designeesFor(member, side).some(isHidden));
  return named.length > 0 ? named : unsettled;
}

/** The portion whose Buyer is the Relevant Buyer. */
export function pollingPortionOf(portion: Portion): Portion {
  return takingPart(portion, 'buyer')[0] ?? portion;
}

/** The last day of the poll that is open on these portions' chains. Each leg's failure opens one. */
export function lastPollDate(portions: readonly Portion[], when: Timing): Explained<LocalDate> | undefined {
  const failed = portions.flatMap(unsettledChainOf).filter((member) => loanStageOf(member, when) === 'failed-loan');
  return earliest(failed.map(({ leg }) => timetableOf(leg).lastPollDate));
}

export const pollGate: PortionGate = ({ book, leg, when }, { obligation, open }) => {
  const failed = open.filter((portion) => lastPollDate([portion], when));
  const portions = failed.filter((portion) => pollingPortionOf(portion) === portion);
  const last = lastPollDate(portions, when);
  if (!last && failed.length > 0) {
    return refuse(
      'not-relevant-buyer',
      'The poll is run by the Buyer under the first Related RAST that is still unsettled.',
    );
  }
  if (!last) return refuse('no-poll-open', whyNoPoll(leg, obligation));
  if (!book.calendar.isBusinessDay(when.on)) {
    return refuse('not-a-business-day', `Dealers are polled on a Business Day, and ${formatDate(when.on)} is not one.`);
  }
  return { portions, until: endOf(book, last) };
};

function whyNoPoll(leg: Leg, { id, type }: Obligation): string {
  if (type !== 'loan' || !leg.book.terms.loans.cashSettled)
    return `Under these terms ${id} is never settled by a poll for a failed loan.`;
  const { valuationDate, lastPollDate: last } = timetableOf(leg);
  return `Dealers are polled only for a loan that has failed, from ${formatDate(valuationDate.value)} to ${formatDate(last.value)}.`;
}

/** Who must be heard before there is a Final Price. */
export interface Panel {
  /** The legs whose Sellers must be asked. */
  readonly sellers: readonly Leg[];
  /** The legs whose Sellers have the last look. */
  readonly lastLooks: readonly Leg[];
}

export function panelFor(portions: readonly Portion[]): Panel {
  const sellers = new Set<Leg>();
  const lastLooks = new Set<Leg>();
  for (const portion of portions) {
    if (portion.leg.kind !== 'direct' && relatedChainOf(portion).length === 1) continue;
    const legs = takingPart(portion, 'seller').map(({ leg }) => leg);
    const others = legs.filter(({ seller }) => seller !== portion.leg.buyer);
    for (const leg of others) sellers.add(leg);
    for (const leg of others.slice(-1)) lastLooks.add(leg);
  }
  return { sellers: [...sellers], lastLooks: [...lastLooks] };
}

/** Who quotes for a leg's Seller: its stand-in, or itself. */
export function quoterFor(leg: Leg, { id }: Obligation): string {
  return leg.standIns.get(id) ?? leg.seller;
}

export function pollOn(leg: Leg, obligation: Obligation, on: LocalDate): Poll {
  const running = leg.polls.find((poll) => poll.obligation === obligation && poll.on === on && !poll.finalPrice);
  return running ?? { obligation, on, quotations: [], lastLooks: new Map() };
}

export function highestFullQuotation({ quotations }: Poll): Decimal | undefined {
  const prices = quotations.flatMap(({ price, isFull }) => (price && isFull ? [price] : []));
  return prices.length > 0 ? Decimal.max(...prices) : undefined;
}

/** "Alder Bank" and "ALDER BANK" are one dealer, and must not count as two. */
export function isSameDealer(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

export function countDealers(asked: readonly { readonly dealer: string }[]): number {
  return new Set(asked.map(({ dealer }) => dealer.toLowerCase())).size;
}

/** What the poll still needs. It names RASTs rather than parties, since every leg of the chain is shown it. */
export function lacking(poll: Poll, { sellers, lastLooks }: Panel, leg: Leg): string[] {
  const best = highestFullQuotation(poll);
  const wasAsked = (under: Leg): boolean =>
    poll.quotations.some(({ dealer }) => isSameDealer(dealer, quoterFor(under, poll.obligation)));
  const hadLastLook = (under: Leg): boolean =>
    poll.lastLooks.has(under) && (!best || best.lte(poll.lastLooks.get(under) ?? -1));
  const seller = (under: Leg): string => (under === leg ? 'Seller' : `the Seller under ${under.id}`);

  const toAsk = sellers.filter((under) => !wasAsked(under));
  const stillToAsk = toAsk.map((under) => ({ dealer: quoterFor(under, poll.obligation) }));
  const more = leg.book.terms.loans.minimumDealers - countDealers([...poll.quotations, ...stillToAsk]);
  return [
    ...(more > 0 ? [more === 1 ? 'one more dealer' : counted(more, 'more dealer')] : []),
    ...toAsk.filter((under) => !lastLooks.includes(under)).map((under) => `a request to ${seller(under)}`),
    ...(best ? [] : ['a Full Quotation']),
    ...lastLooks
      .filter((under) => !hadLastLook(under))
      .map((under) => (under === leg ? "Seller's last look" : `the last look of ${seller(under)}`)),
    ...(poll.soldTo === undefined ? ['a binding sale'] : []),
  ];
}

/** The effect of one step of a poll. The step that completes it settles every unsettled Related RAST. */
export function pollStep(
  { book, leg, when }: Turn,
  { obligation, portions }: PortionWindow,
  step: (poll: Poll) => void,
): Effect {
  return ({ entry }) => {
    const poll = pollOn(leg, obligation, when.on);
    if (!leg.polls.includes(poll)) leg.polls.push(poll);
    step(poll);
    const finalPrice = highestFullQuotation(poll);
    if (!finalPrice || lacking(poll, panelFor(portions), leg).length > 0) return;

    poll.finalPrice = finalPrice;
    const due = book.calendar.after(when.on, book.terms.cashSettlementDays, 'the day of the Final Price');
    for (const [under, theirs] of byLeg(portions.flatMap(unsettledChainOf))) {
      settleInCash({ leg: under, obligation, portions: theirs, entry, at: when.at, due }, finalPrice);
    }
  };
}

// The poll of dealers that sets the Final Price of a failed loan.
import { formatDate, type LocalDate } from '../../calendar/index.js';
import type { Explained } from '../../input/index.js';
import { Decimal } from '../../money/index.js';
import { closedForBusiness, dealersLacking, isSameDealer } from '../dealers.js';
import type { Side } from '../formats/rast.js';
import type { Leg, Portion, Position, Timing } from '../model.js';
import { settleInCash } from '../payments.js';
import { byPosition, canFail, loanStageOf } from '../portions.js';
import { type Effect, type PortionGate, type PortionWindow, refuse } from '../rule.js';
import { timetableOf } from '../timetable.js';
import { earliest, endOf } from '../timing.js';
import { relatedChainOf, SIDES, trace, unsettledChainOf } from './chain.js';
import { designeesFor, isHidden } from './designee.js';
import { leavesBook } from './elsewhere.js';
import type { Act, Poll } from './model.js';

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

/** The open portions that a poll would settle, whoever runs it. */
export function underPoll({ obligation, open }: Position, when: Timing): Portion[] {
  return obligation.type === 'loan' ? open.filter((portion) => lastPollDate([portion], when)) : [];
}

/** The portions for which this position's Buyer is to poll. */
export function toPoll(position: Position, when: Timing): Portion[] {
  return underPoll(position, when).filter((portion) => pollingPortionOf(portion) === portion);
}

export const pollGate: PortionGate = (turn, position) => {
  const portions = toPoll(position, turn.when);
  const last = lastPollDate(portions, turn.when);
  if (last) return closedForBusiness(turn) ?? { portions, until: endOf(turn.book, last) };
  if (underPoll(position, turn.when).length === 0) return refuse('no-poll-open', () => whyNoPoll(position, turn.when));
  return refuse('not-relevant-buyer', 'The poll is run by the Buyer under the first Related RAST that is unsettled.');
};

function whyNoPoll({ leg, obligation, open }: Position, when: Timing): string {
  if (open.length > 0 && !open.some((portion) => canFail(portion, when.at))) {
    return `Under these terms ${obligation.id} is never settled by a poll for a failed loan.`;
  }
  const { valuationDate: first, lastPollDate: last } = timetableOf(leg);
  return `Dealers are polled only for a loan that has failed, from ${formatDate(first.value)} to ${formatDate(last.value)}.`;
}

/** Who must be heard before there is a Final Price. */
export interface Panel {
  /** The positions whose Sellers must be asked. */
  readonly sellers: readonly Position[];
  /** The positions whose Sellers have the last look. */
  readonly lastLooks: readonly Position[];
}

export function panelFor(portions: readonly Portion[]): Panel {
  const sellers = new Set<Position>();
  const lastLooks = new Set<Position>();
  for (const portion of portions) {
    const standsAlone = portion.leg.kind !== 'direct' && relatedChainOf(portion).length === 1;
    if (standsAlone && !SIDES.some((side) => leavesBook(portion, side))) continue;
    const others = takingPart(portion, 'seller').filter(({ leg }) => leg.seller !== portion.leg.buyer);
    for (const { position } of others) sellers.add(position);
    for (const { position } of others.slice(-1)) lastLooks.add(position);
  }
  return { sellers: [...sellers], lastLooks: [...lastLooks] };
}

/** Who quotes for a position's Seller: its stand-in, or itself. */
export function quoterFor({ standIn, leg }: Position): string {
  return standIn ?? leg.seller;
}

/** The day's poll so far. A poll that is not completed on its day is started afresh on the next. */
export function pollOn({ polls }: Position, on: LocalDate): Poll {
  const last = polls.at(-1);
  return last?.on === on && !last.finalPrice ? last : { on, quotations: [], lastLooks: new Map() };
}

export function highestFullQuotation({ quotations }: Poll): Decimal | undefined {
  const prices = quotations.flatMap(({ price, isFull }) => (price && isFull ? [price] : []));
  return prices.length > 0 ? Decimal.max(...prices) : undefined;
}

/** What the poll still needs, as the parties to `leg` would say it. It names RASTs, and never their parties. */
export function lacking(poll: Poll, { sellers, lastLooks }: Panel, leg: Leg): string[] {
  const best = highestFullQuotation(poll);
  const wasAsked = (under: Position): boolean =>
    poll.quotations.some(({ dealer }) => isSameDealer(dealer, quoterFor(under)));
  const hadLastLook = (under: Position): boolean =>
    poll.lastLooks.has(under) && (!best || best.lte(poll.lastLooks.get(under) ?? -1));
  const request = (under: Position): string =>
    under.leg === leg ? 'a request to Seller' : `a request to the Seller under ${under.leg.id}`;
  const lastLook = (under: Position): string =>
    under.leg === leg ? "Seller's last look" : `the last look of the Seller under ${under.leg.id}`;

  const toAsk = sellers.filter((under) => !wasAsked(under));
  const askedOrToBe = [...poll.quotations, ...toAsk.map((under) => ({ dealer: quoterFor(under) }))];
  return [
    ...dealersLacking(askedOrToBe, leg.book.terms.loans.minimumDealers),
    ...toAsk.filter((under) => !lastLooks.includes(under)).map(request),
    ...(best ? [] : ['a Full Quotation']),
    ...lastLooks.filter((under) => !hadLastLook(under)).map(lastLook),
    ...(poll.soldTo === undefined ? ['a binding sale'] : []),
  ];
}

/** The effect of one step of a poll. The step that completes it sets the Final Price. */
export function pollStep({ position, portions }: PortionWindow, step: (poll: Poll) => void): Effect {
  return (act) => {
    const poll = pollOn(position, act.when.on);
    if (poll !== position.polls.at(-1)) position.polls.push(poll);
    step(poll);
    const price = highestFullQuotation(poll);
    if (!price || lacking(poll, panelFor(portions), position.leg).length > 0) return;
    poll.finalPrice = price;
    applyFinalPrice(position, portions, price, act);
  };
}

/** Settles every unsettled Related RAST, even one whose own Physical Settlement Date has not come. */
export function applyFinalPrice(polled: Position, portions: readonly Portion[], price: Decimal, act: Act): void {
  trace(portions, { kind: 'final-price', position: polled, act, price });
  for (const [position, theirs] of byPosition(portions.flatMap(unsettledChainOf))) {
    settleInCash({ position, portions: theirs, act }, price);
  }
}

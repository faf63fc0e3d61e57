import { atCityTime, type Instant } from '../../calendar/index.js';
import type { Refusal } from '../../input/index.js';
import type { LimitOrder, PhysicalSettlementRequest } from '../submissions.js';
import { checkRequest } from '../validity.js';
import { LETTER_CUT_OFF } from './bidders.js';
import { ifClosed, ifInvalidOrder, ifTooMany, periodOf } from './bidding.js';
import type { Submission } from './events.js';
import { changeStatus, customerOf, isAlive, submitted } from './receipts.js';
import { calendarOf, cityOf, type Decision, refuse, unlessBidder, when } from './scene.js';
import type { Scene } from './state.js';

/** Sent here by the customer, and then awaiting its dealer; or recorded by the dealer, which thereby accepts it. */
export type Route = { readonly sentBy: 'customer' } | { readonly sentBy: 'dealer'; readonly receivedAt?: Instant };

type ForCustomer<Row> = Row & { readonly customer: string };

export function customerLetterDeadline(scene: Scene): Instant {
  const dayBefore = calendarOf(scene).add(scene.auction.attempt.timetable.date, -1);
  return atCityTime(dayBefore, LETTER_CUT_OFF, cityOf(scene));
}

/** Section 3. */
export function submitCustomerRequest(
  scene: Scene,
  id: string,
  request: ForCustomer<PhysicalSettlementRequest>,
  route: Route,
): Decision {
  const submission = { ...request, kind: 'request', id, ...receiptOf(scene, route) } as const;
  if (request.amount.isZero()) return refuse('empty-request', '3', "A customer's request needs an amount above zero.");
  return (
    ifBarred(scene, submission) ??
    ifLetterTooLate(scene, submission) ??
    checkRequest(scene.auction.terms, request) ?? [submitted(scene, submission)]
  );
}

/** Section 10. An extension of the Subsequent Bidding Period gives customers no more time. */
export function submitCustomerOrder(scene: Scene, id: string, order: ForCustomer<LimitOrder>, route: Route): Decision {
  const submission = { ...order, kind: 'limit-order', id, ...receiptOf(scene, route) } as const;
  const { initial, timetable } = scene.auction.attempt;
  const refusal = ifBarred(scene, submission) ?? ifInvalidOrder(scene, order);
  if (refusal) return refusal;
  if (initial && (submission.receivedAt < initial.at || submission.receivedAt > timetable.customerOrdersClose)) {
    const period = `from ${when(scene, initial.at)} to ${when(scene, timetable.customerOrdersClose)}`;
    const message = `A customer's order must reach its dealer ${period}. This one arrived at ${when(scene, submission.receivedAt)}.`;
    return refuse('customer-order-out-of-time', '10', message);
  }
  return [submitted(scene, submission)];
}

export function accept(scene: Scene, firm: string, submission: Submission): Decision {
  const refusal = ifUnanswerable(scene, firm, submission);
  if (refusal) return refusal;
  if (submission.status === 'standing') return refuse('already-accepted', '19', 'This is already accepted.');
  return ifLetterTooLate(scene, submission) ?? [changeStatus(scene, submission, 'standing')];
}

/** Also releases a customer from one that was accepted, so long as the period has not closed. */
export function decline(scene: Scene, firm: string, submission: Submission, reason: string): Decision {
  return ifUnanswerable(scene, firm, submission) ?? [changeStatus(scene, submission, 'declined', reason)];
}

function receiptOf({ now }: Scene, route: Route): Pick<Submission, 'receivedAt' | 'status'> {
  if (route.sentBy === 'customer') return { receivedAt: now, status: 'pending' };
  return { receivedAt: route.receivedAt ?? now, status: 'standing' };
}

function ifBarred(scene: Scene, submission: ForCustomer<Submission>): Refusal | undefined {
  if (submission.receivedAt > scene.now) {
    return refuse('received-in-future', '3', `${when(scene, submission.receivedAt)} is still to come.`);
  }
  return (
    unlessBidder(scene, submission.bidder) ??
    ifClosed(scene, periodOf(submission)) ??
    ifTooMany(scene, submission.bidder, submission.customer)
  );
}

/** A dealer may take a letter that missed its deadline, but only before the Initial Bidding Period opens. */
function ifLetterTooLate(scene: Scene, { kind, receivedAt }: Submission): Refusal | undefined {
  const due = customerLetterDeadline(scene);
  const { initialOpens } = scene.auction.attempt.timetable;
  if (kind !== 'request' || receivedAt <= due || scene.now < initialOpens) return undefined;
  const message = `Customers' requests were due by ${when(scene, due)}, and a later one could be accepted only before ${when(scene, initialOpens)}.`;
  return refuse('customer-request-late', '3', message);
}

function ifUnanswerable(scene: Scene, firm: string, submission: Submission): Refusal | undefined {
  if (customerOf(submission) === undefined || submission.bidder !== firm) {
    return refuse('not-yours-to-answer', '19', "Only the dealer that a customer's submission went to can answer it.");
  }
  const gone = refuse('no-longer-standing', '19', `This submission is already ${submission.status}.`);
  return ifClosed(scene, periodOf(submission)) ?? (isAlive(submission) ? undefined : gone);
}

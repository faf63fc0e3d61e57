import { formatIso, type Instant } from '../../calendar/index.js';
import { moneyText } from '../../money/index.js';
import { calculationAgentSide, otherSide } from '../formats/rast.js';
import type { PaymentView, RastView } from '../formats/view.js';
import type { Leg } from '../model.js';
import { timingOf } from '../timing.js';
import { deadlineViews } from './agenda.js';
import { buyInViews } from './buy-ins.js';
import { copyViews, designationViews, pollViews, relatedViews } from './chain.js';
import { eventViews } from './events.js';
import { nextChangeOf } from './next-change.js';
import { obligationViews, totalsOf } from './obligations.js';
import { progressOf } from './progress.js';
import { principalText } from './shared.js';

export function rastViewOf(leg: Leg, asOf: Instant, viewer: string | undefined): RastView {
  const { id, kind, buyer, seller, book } = leg;
  const { nopsDate, finalNopsDate, calendar, city, terms } = book;
  const now = timingOf(book, 'fact', asOf);
  const progress = progressOf(leg, now);
  const settlementDate = leg.timetable?.physicalSettlementDate;
  const { termination } = progress;
  const running = {
    deadlines: deadlineViews(leg, now),
    polls: pollViews(leg, now, viewer),
    buyIns: buyInViews(leg, now),
  };
  const nextChange = nextChangeOf(leg, running, progress, now);
  return {
    id,
    kind,
    buyer,
    seller,
    calculationAgent: leg[calculationAgentSide(kind)],
    amount: principalText(leg.amount, terms.currency),
    currency: terms.currency,
    city: { name: city.name, zone: city.zone },
    status: progress.status,
    nopsDate: nopsDate.value,
    finalNopsDate: finalNopsDate.value,
    physicalSettlementDate: settlementDate?.value ?? null,
    terminationDate: termination?.value ?? null,
    provisional: [nopsDate, finalNopsDate, settlementDate, termination].some(
      (date) => date && calendar.isProvisional(date.value),
    ),
    why: {
      nopsDate: nopsDate.why,
      finalNopsDate: finalNopsDate.why,
      physicalSettlementDate: settlementDate?.why ?? null,
      terminationDate: termination?.why ?? null,
    },
    totals: totalsOf(leg, progress),
    obligations: obligationViews(leg, now),
    payments: paymentViews(leg),
    ...running,
    designations: designationViews(leg, now, viewer),
    related: relatedViews(leg, viewer),
    copies: copyViews(leg, viewer),
    events: eventViews(leg, progress, now),
    nextChangeAt: nextChange === undefined ? null : formatIso(nextChange),
  };
}

function paymentViews(leg: Leg): PaymentView[] {
  const { currency } = leg.book.terms;
  return leg.payments.map(({ id, kind, payer, amount, why, due, paid, paidAt }) => ({
    id,
    kind,
    payer: leg[payer],
    payee: leg[otherSide(payer)],
    amount: moneyText(amount, currency),
    currency,
    due: due.value,
    paid: moneyText(paid, currency),
    paidAt: paidAt === undefined ? null : formatIso(paidAt),
    why: { amount: why, due: due.why },
  }));
}

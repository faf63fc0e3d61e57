import { formatIso } from '../../calendar/index.js';
import { moneyText } from '../../money/index.js';
import { calculationAgentSide, otherSide } from '../formats/rast.js';
import type { PaymentView, RastView } from '../formats/view.js';
import type { Viewer } from '../loans/designee.js';
import type { Leg } from '../model.js';
import type { Now } from '../timing.js';
import { deadlineViews, runningDeadlines } from './agenda.js';
import { buyInViews } from './buy-ins.js';
import { chainViews } from './chain.js';
import { designationViews, fatesOf } from './designations.js';
import { eventViews } from './events.js';
import { nextChangeOf } from './next-change.js';
import { obligationViews, totalsOf } from './obligations.js';
import { progressOf } from './progress.js';
import { principalText } from './shared.js';

export function rastViewOf(leg: Leg, asOf: Now, viewer: Viewer): RastView {
  const { id, kind, buyer, seller, book } = leg;
  const { nopsDate, finalNopsDate, calendar, city, terms } = book;
  const now = asOf.fact;
  const progress = progressOf(leg, now);
  const settlementDate = leg.timetable?.physicalSettlementDate;
  const { termination } = progress;
  const running = runningDeadlines(leg, asOf);
  const fates = fatesOf(leg, now);
  const { related, copies, polls } = chainViews(leg, now, viewer);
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
    deadlines: deadlineViews(leg, running, asOf),
    designations: designationViews(leg, fates, viewer),
    related,
    copies,
    polls,
    buyIns: buyInViews(leg, now),
    events: eventViews(leg, progress, fates, now),
    nextChangeAt: nextChange === undefined ? null : formatIso(nextChange),
  };
}

function paymentViews(leg: Leg): PaymentView[] {
  const { currency } = leg.book.terms;
  return [...leg.payments.values()].map(({ id, kind, payer, amount, why, due, paid, paidAt }) => ({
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

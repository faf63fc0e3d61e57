import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { counted, name } from '../../input/index.js';
import { Decimal, formatMoney } from '../../money/index.js';
import { allOrNone, dealerAnswer } from '../formats/dealer-answer.js';
import { calculationAgentSide } from '../formats/rast.js';
import { countDealers } from '../loans/poll.js';
import { settleInCash } from '../payments.js';
import { amountOf, openPositions } from '../portions.js';
import { obligationRule, refuse } from '../rule.js';
import { timetableOf } from '../timetable.js';
import { endOf } from '../timing.js';

const bid = z
  .strictObject(dealerAnswer)
  .refine(
    (each) => allOrNone(each.price, each.amount),
    'give price and amount together, or neither if the dealer declined',
  );

/** The Calculation Agent values what could not be delivered, at the highest of one day's bids. */
export const valuation = obligationRule({
  schema: z.strictObject({ type: z.literal('valuation'), obligation: name, bids: z.array(bid).min(1).max(100) }),
  title: 'Valuation',
  nature: 'fact',
  by: 'calculation-agent',
  topic: 'valuation',

  window({ book, leg, when }, { obligation, open }) {
    const portions = open.filter(({ isImpossible }) => isImpossible);
    if (portions.length === 0)
      return refuse(
        'nothing-to-value',
        `Nothing of ${obligation.id} is under a notice of impossibility or illegality.`,
      );
    const date = timetableOf(leg).impossibilityValuationDate.value;
    if (when.on < date) return refuse('valuation-early', `The Valuation Date is ${formatDate(date)}.`);
    if (book.calendar.isBusinessDay(when.on)) return { portions };
    return refuse('not-a-business-day', `Dealers are asked on a Business Day, and ${formatDate(when.on)} is not one.`);
  },

  deadlines: (leg) =>
    openPositions(leg)
      .filter(({ open }) => open.some(({ isImpossible }) => isImpossible))
      .map(({ obligation }) => ({
        kind: 'valuation',
        nature: 'duty',
        side: calculationAgentSide(leg.kind),
        task: `Ask dealers to bid for ${obligation.id}, if it is still undelivered`,
        at: endOf(leg.book, timetableOf(leg).impossibilityValuationDate),
        obligation,
      })),

  decide({ bids }, { book, leg, when }, { obligation, portions }) {
    const { minimumDealers, minimumBids } = book.terms.impossibility;
    const whole = amountOf(portions);
    const full = bids.flatMap(({ dealer, price, amount }) => (price && amount?.gte(whole) ? [{ dealer, price }] : []));
    if (countDealers(bids) < minimumDealers || countDealers(full) < minimumBids) {
      const needs = `${counted(minimumDealers, 'dealer')} asked, and ${counted(minimumBids, 'bid')} for ${formatMoney(whole, obligation.currency)}`;
      return refuse('too-few-bids', `A Final Price needs ${needs}. Ask again on the next Business Day.`);
    }
    return ({ entry }) => {
      const due = book.calendar.after(when.on, book.terms.cashSettlementDays, 'the day of the Final Price');
      settleInCash(
        { leg, obligation, portions, entry, at: when.at, due },
        Decimal.max(...full.map(({ price }) => price)),
      );
    };
  },
});

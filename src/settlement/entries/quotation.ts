import { z } from 'zod';
import { name } from '../../input/index.js';
import { Decimal, formatMoney } from '../../money/index.js';
import { allOrNone, dealerAnswer } from '../formats/dealer-answer.js';
import { isSameDealer, lastPollDate, pollGate, pollingPortionOf, pollStep } from '../loans/poll.js';
import { amountOf, openPositions } from '../portions.js';
import { obligationRule, refuse } from '../rule.js';
import { endOf } from '../timing.js';

/** The Relevant Buyer asks a dealer to bid for a failed loan. Any answer counts the dealer as asked. */
export const quotation = obligationRule({
  schema: z
    .strictObject({
      type: z.literal('quotation'),
      obligation: name,
      ...dealerAnswer,
      openMinutes: z.int().min(0).max(100_000).optional(),
    })
    .refine(
      (entry) => allOrNone(entry.price, entry.amount, entry.openMinutes),
      'give price, amount and openMinutes together, or none of them if the dealer declined',
    ),
  title: 'Quotation',
  nature: 'fact',
  by: 'buyer',
  topic: 'poll',
  window: pollGate,

  deadlines: (leg, now) =>
    openPositions(leg).flatMap(({ obligation, open }) => {
      const last =
        obligation.type === 'loan'
          ? lastPollDate(
              open.filter((portion) => pollingPortionOf(portion) === portion),
              now,
            )
          : undefined;
      const task = `Poll dealers for ${obligation.id}, and sell it, all on one Business Day`;
      return last
        ? [{ kind: 'loan-poll', nature: 'duty', side: 'buyer', task, at: endOf(leg.book, last), obligation }]
        : [];
    }),

  decide({ dealer, price, amount, openMinutes = 0 }, turn, window) {
    if (isSameDealer(dealer, turn.leg.buyer))
      return refuse('own-quotation', 'The Relevant Buyer cannot quote to itself.');
    const { obligation, portions } = window;
    const { quotationMinutes } = turn.book.terms.loans;
    const fullAmount = Decimal.max(amountOf(portions), obligation.minimumTransferAmount ?? 0);
    const isFull = amount !== undefined && amount.gte(fullAmount) && openMinutes >= quotationMinutes;
    const record = pollStep(turn, window, (poll) => poll.quotations.push({ dealer, price, isFull }));
    return (recorder) => {
      record(recorder);
      if (!price || isFull) return;
      const full = `at least ${formatMoney(fullAmount, obligation.currency)}, and open ${quotationMinutes} minutes`;
      recorder.warn(
        'not-a-full-quotation',
        `The dealer counts as asked, but this sets no price: a Full Quotation is for ${full}.`,
      );
    };
  },
});

import { z } from 'zod';
import { name } from '../../input/index.js';
import { Decimal, formatMoney } from '../../money/index.js';
import { isSameDealer } from '../dealers.js';
import { allOrNone, dealerAnswer } from '../formats/dealer-answer.js';
import { leavesBook } from '../loans/elsewhere.js';
import { lastPollDate, pollGate, pollStep, toPoll } from '../loans/poll.js';
import { amountOf } from '../portions.js';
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

  deadlines: ({ book, positions }, now) =>
    positions.flatMap((position) => {
      const last = lastPollDate(toPoll(position, now), now);
      if (!last) return [];
      const { obligation } = position;
      const task = `Poll dealers for ${obligation.id}, and sell it, all on one Business Day`;
      return [{ kind: 'loan-poll', nature: 'duty', side: 'buyer', task, at: endOf(book, last), obligation }];
    }),

  decide({ dealer, price, amount, openMinutes = 0 }, { book, leg }, window) {
    // Where the chain starts elsewhere, Buyer may be reporting a poll in which it was itself asked.
    if (isSameDealer(dealer, leg.buyer) && !window.portions.every((portion) => leavesBook(portion, 'buyer'))) {
      return refuse('own-quotation', 'The Relevant Buyer cannot quote to itself.');
    }
    const { minimumTransferAmount = 0, currency } = window.position.obligation;
    const { quotationMinutes } = book.terms.loans;
    const fullAmount = Decimal.max(amountOf(window.portions), minimumTransferAmount);
    const isFull = amount !== undefined && amount.gte(fullAmount) && openMinutes >= quotationMinutes;
    const record = pollStep(window, (poll) => poll.quotations.push({ dealer, price, isFull }));
    return (recorder) => {
      record(recorder);
      if (!price || isFull) return;
      const full = `at least ${formatMoney(fullAmount, currency)}, and open ${quotationMinutes} minutes`;
      const message = `The dealer counts as asked, but this sets no price: a Full Quotation is for ${full}.`;
      recorder.warn('not-a-full-quotation', message);
    };
  },
});

import { z } from 'zod';
import { formatDate } from '../../calendar/index.js';
import { name } from '../../input/index.js';
import { isUnderNotice } from '../buy-ins.js';
import { allOrNone, dealerAnswer } from '../formats/dealer-answer.js';
import { isSameDealer } from '../loans/poll.js';
import { isInBuyInPeriod, openPositions } from '../portions.js';
import { obligationRule, refuse } from '../rule.js';
import { earliest, endOf } from '../timing.js';

/** Seller asks a dealer to offer the bonds, on a Business Day of the Buy-in Period. */
export const buyInOffer = obligationRule({
  schema: z
    .strictObject({ type: z.literal('buy-in-offer'), obligation: name, ...dealerAnswer })
    .refine(
      (entry) => allOrNone(entry.price, entry.amount),
      'give price and amount together, or neither if the dealer declined',
    ),
  title: 'Buy-in Offer',
  nature: 'fact',
  by: 'seller',
  topic: 'buyIn',

  window({ book, when }, { obligation, open }) {
    const portions = open.filter((portion) => isInBuyInPeriod(portion, when.on));
    const last = earliest(portions.flatMap(({ buyIn }) => buyIn?.lastDate ?? []));
    if (!last)
      return refuse('no-buy-in-period', `No Buy-in Period for ${obligation.id} is running on ${formatDate(when.on)}.`);
    if (!book.calendar.isBusinessDay(when.on)) {
      return refuse(
        'not-a-business-day',
        `Dealers are asked on a Business Day, and ${formatDate(when.on)} is not one.`,
      );
    }
    return { portions, until: endOf(book, last) };
  },

  deadlines: (leg, now) =>
    openPositions(leg).flatMap(({ obligation, open }) => {
      const last = earliest(
        open.filter((portion) => isUnderNotice(portion, now.on)).flatMap(({ buyIn }) => buyIn?.lastDate ?? []),
      );
      const task = `Ask dealers to offer ${obligation.id}, all on one day, and give notice of the Buy-in Price`;
      return last
        ? [{ kind: 'buy-in-period', nature: 'right', side: 'seller', task, at: endOf(leg.book, last), obligation }]
        : [];
    }),

  decide({ dealer, price, amount }, { leg, when }, { obligation }) {
    if (isSameDealer(dealer, leg.seller)) return refuse('own-quotation', 'Seller cannot make an offer to itself.');
    return () => {
      leg.buyInOffers.push({
        obligation,
        on: when.on,
        dealer,
        firm: price && amount && { price, amount },
        isUsed: false,
      });
    };
  },
});

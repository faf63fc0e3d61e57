import { counted } from '../../input/index.js';
import { offersOn } from '../buy-ins.js';
import type { Obligation } from '../formats/obligation.js';
import type { BuyInView } from '../formats/view.js';
import { countDealers } from '../loans/poll.js';
import type { BuyIn, Leg, Portion, Timing } from '../model.js';
import { amountOf, isOpen } from '../portions.js';
import { principalText } from './shared.js';

export function buyInsOf(leg: Leg): Map<BuyIn, { obligation: Obligation; portions: Portion[] }> {
  const buyIns = new Map<BuyIn, { obligation: Obligation; portions: Portion[] }>();
  for (const portion of leg.portions) {
    if (!portion.buyIn) continue;
    const portions = [...(buyIns.get(portion.buyIn)?.portions ?? []), portion];
    buyIns.set(portion.buyIn, { obligation: portion.line.obligation, portions });
  }
  return buyIns;
}

export function buyInViews(leg: Leg, now: Timing): BuyInView[] {
  return [...buyInsOf(leg)].map(([{ amount, date, lastDate }, { obligation, portions }]) => {
    const open = portions.filter(isOpen);
    const hasEnded = open.length === 0 || now.on > lastDate.value;
    const status = hasEnded ? 'ended' : now.on < date ? 'noticed' : 'running';
    return {
      obligation: obligation.id,
      amount: principalText(amount, obligation.currency),
      unpriced: principalText(amountOf(open), obligation.currency),
      date,
      lastDate: lastDate.value,
      status,
      lacks: status === 'running' ? lacking(leg, obligation, now) : [],
      why: lastDate.why,
    };
  });
}

function lacking(leg: Leg, obligation: Obligation, now: Timing): string[] {
  const offers = offersOn(leg, obligation, now.on);
  const more = leg.book.terms.buyIn.minimumDealers - countDealers(offers);
  return [
    ...(more > 0 ? [more === 1 ? 'one more dealer' : counted(more, 'more dealer')] : []),
    ...(offers.some(({ firm }) => firm) ? [] : ['a firm offer']),
    "Seller's notice of the price",
  ];
}

import { offersOn } from '../buy-ins.js';
import { dealersLacking } from '../dealers.js';
import type { BuyInView } from '../formats/view.js';
import type { BuyIn, Leg, Portion, Position, Timing } from '../model.js';
import { amountOf, isOpen, portionsOf } from '../portions.js';
import { principalText } from './shared.js';

/** Every buy-in of the position, past ones too, with the portions that it was for. */
export function buyInsOf(position: Position): [BuyIn, Portion[]][] {
  const buyIns = new Map<BuyIn, Portion[]>();
  for (const portion of portionsOf(position)) {
    for (const buyIn of portion.buyIns) buyIns.set(buyIn, [...(buyIns.get(buyIn) ?? []), portion]);
  }
  return [...buyIns].sort(([one], [other]) => one.date.localeCompare(other.date));
}

export function buyInViews(leg: Leg, now: Timing): BuyInView[] {
  return leg.positions.flatMap((position) =>
    buyInsOf(position).map(([buyIn, portions]) => {
      const { id, currency } = position.obligation;
      const open = portions.filter(isOpen);
      const status = statusOf(buyIn, open, now);
      return {
        obligation: id,
        amount: principalText(buyIn.amount, currency),
        unpriced: principalText(amountOf(open), currency),
        date: buyIn.date,
        lastDate: buyIn.lastDate.value,
        status,
        lacks: status === 'running' ? lacking(position, now) : [],
        why: buyIn.lastDate.why,
      };
    }),
  );
}

function statusOf({ date, lastDate }: BuyIn, open: readonly Portion[], now: Timing): BuyInView['status'] {
  if (open.length === 0 || now.on > lastDate.value) return 'ended';
  return now.on < date ? 'noticed' : 'running';
}

function lacking(position: Position, now: Timing): string[] {
  const offers = offersOn(position, now.on);
  return [
    ...dealersLacking(offers, position.leg.book.terms.buyIn.minimumDealers),
    ...(offers.some(({ firm }) => firm) ? [] : ['a firm offer']),
    "Seller's notice of the price",
  ];
}

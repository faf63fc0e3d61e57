import { z } from 'zod';
import { listed, name } from '../../input/index.js';
import { amount, formatMoney } from '../../money/index.js';
import { barTo, barToRest, deliveryDeadlines, lastChance } from '../deliverability.js';
import type { Side } from '../formats/rast.js';
import { removed } from '../lines.js';
import { routeOf, standing } from '../loans/chain.js';
import { answersTo } from '../loans/designee.js';
import type { Portion } from '../model.js';
import { byLeg, settleByDelivery } from '../payments.js';
import { amountOf, isOpen, isRemoved, loanStageOf, openPositions, positionIn, preferring, take } from '../portions.js';
import { obligationRule, type PortionWindow, type Recorder, refuse, type Turn } from '../rule.js';
import { earliest, endOf } from '../timing.js';

const schema = z.strictObject({
  type: z.literal('delivery'),
  obligation: name,
  amount: amount.describe('Principal of the obligation as specified, even where an Asset Package is delivered for it.'),
  from: name.optional().describe('Who delivered, where portions of a loan have different designees.'),
  to: name.optional().describe('Who took delivery, likewise.'),
  lockedUp: z
    .boolean()
    .optional()
    .describe('Whether this holding is bound by a lock-up; by default as on the Final List.'),
});
type Delivery = z.output<typeof schema>;

/** A transfer settles its amount on every leg between the two who made it, and each leg has its own payment. */
export const delivery = obligationRule({
  schema,
  title: 'Delivery',
  nature: 'fact',
  by: 'either',
  topic: 'delivery',
  deadlines: (leg, now) => openPositions(leg).flatMap((position) => deliveryDeadlines(leg, position, now)),

  window({ leg, when }, position) {
    const { obligation, open } = position;
    if (isRemoved(obligation, when.at)) return removed(obligation);
    const portions = open.filter((portion) => !barTo(portion, when));
    const bar = portions.length === 0 ? barToRest(position, when) : undefined;
    const last = earliest(portions.flatMap((portion) => lastChance(portion, when) ?? []));
    return bar ?? { portions, until: last && endOf(leg.book, last) };
  },

  decide(entry, turn, window) {
    const { leg, when } = turn;
    const chosen = window.portions.filter((portion) => isBetween(portion, entry, turn));
    if (chosen.length === 0)
      return refuse(
        'no-such-route',
        `Nothing of ${entry.obligation} is to be delivered between those two.`,
        'designation',
      );
    if (entry.amount.gt(amountOf(chosen))) {
      // More than is open is a rounding up only if nothing else could be meant.
      const bar = barToRest(positionIn(leg, window.obligation), when);
      if (bar) return bar;
    }
    const isLockedUp = turn.book.terms.lockUps && (entry.lockedUp ?? window.obligation.lockedUp ?? false);
    if (
      isLockedUp &&
      chosen
        .flatMap((portion) => routeOf(portion, when))
        .some((member) => member.leg.lockUpNotices.has(entry.obligation))
    ) {
      const message = `This holding of ${entry.obligation} is locked up, and a Seller has given notice that it would pass it on to someone who would have to join.`;
      return refuse('locked-up', message, 'lockUp');
    }
    return (recorder) => {
      deliver(entry, { ...window, portions: chosen }, turn, recorder);
      if (isLockedUp)
        recorder.warn('locked-up', 'This holding is locked up. Taking it does not oblige Seller to join the lock-up.');
    };
  },
});

function deliver(entry: Delivery, { obligation, portions }: PortionWindow, { when }: Turn, recorder: Recorder): void {
  const open = amountOf(portions);
  const routeName = (portion: Portion): string =>
    routeOf(portion, when)
      .map(({ leg }) => leg.id)
      .join(' → ');
  const hasSeveralRoutes = obligation.type === 'loan' && new Set(portions.map(routeName)).size > 1;
  const designatedFirst = preferring(portions, (portion) => routeOf(portion, when).length > 1);
  const taken = take(
    preferring(designatedFirst, (portion) => !portion.buyIn && !portion.isImpossible),
    entry.amount,
  );

  if (entry.amount.gt(open)) {
    const excess = formatMoney(entry.amount.minus(open), obligation.currency);
    recorder.warn('over-delivery', `This is ${excess} more than was open. Seller pays nothing for the excess.`);
  } else if (hasSeveralRoutes && entry.amount.lt(open)) {
    const routes = listed([...new Set(taken.map(routeName))]);
    recorder.warn(
      'route-assumed',
      `Portions of ${obligation.id} go by different routes, and this delivery was put to ${routes}. If that is wrong, void it and give \`from\` and \`to\`.`,
    );
  }

  const settled = taken.flatMap((portion) => routeOf(portion, when)).filter(isOpen);
  for (const { leg } of settled.filter((portion) => loanStageOf(portion, when) === 'failed-loan')) {
    recorder.warn(
      'settles-failed-loan',
      `The loan had already failed under ${leg.id}. It has moved, so that RAST is settled too.`,
    );
  }
  const due = { value: when.on, why: 'The day of the delivery' };
  for (const [leg, theirs] of byLeg(settled)) {
    settleByDelivery({ leg, obligation, portions: theirs, entry: recorder.entry, at: when.at, due });
  }
}

function isBetween(portion: Portion, { from, to }: Delivery, { leg, side: recording, when }: Turn): boolean {
  const performs = (side: Side, given: string | undefined): boolean => {
    if (given === undefined) return true;
    const designee = standing(portion, side, when)?.designee;
    if (designee) return answersTo(designee, given, leg[recording]);
    return (
      given === leg[side] ||
      leg.delegations.some((each) => each.side === side && each.designee === given && each.status === 'effective')
    );
  };
  return performs('buyer', from) && performs('seller', to);
}

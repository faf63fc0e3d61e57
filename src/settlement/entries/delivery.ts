import { z } from 'zod';
import { listed, name } from '../../input/index.js';
import { amount, type Decimal, formatMoney } from '../../money/index.js';
import { pendingBuyIn } from '../buy-ins.js';
import { barToRest, deliverablePortions, deliveryDeadlines, lastChanceFor } from '../deliverability.js';
import type { Side } from '../formats/rast.js';
import { routeOf, standing } from '../loans/chain.js';
import { answersTo, publicNameOf } from '../loans/designee.js';
import type { Portion, Timing, Transfer } from '../model.js';
import { settleAlongRoutes } from '../payments.js';
import { amountOf, loanStageOf, openPositions, preferring, take } from '../portions.js';
import {
  excessOver,
  Objection,
  obligationRule,
  type PortionWindow,
  type Recorder,
  refuse,
  type Turn,
} from '../rule.js';
import { endOf } from '../timing.js';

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

/** Either party records that Buyer, or its designee, has delivered to Seller, or its designee. */
export const delivery = obligationRule({
  schema,
  title: 'Delivery',
  nature: 'fact',
  by: 'either',
  topic: 'delivery',
  deadlines: (leg, now) => openPositions(leg).flatMap((position) => deliveryDeadlines(position, now)),

  window({ book, when }, position) {
    const portions = deliverablePortions(position, when);
    if (portions instanceof Objection) return portions;
    const last = lastChanceFor(portions, when);
    return { portions, until: last && endOf(book, last) };
  },

  decide(entry, turn, { position, portions }) {
    const window = { position, portions: portions.filter((portion) => isBetween(portion, entry, turn)) };
    if (window.portions.length === 0) {
      return refuse('no-such-route', `Nothing of ${entry.obligation} is to go between those two.`, 'designation');
    }
    const isLockedUp = turn.book.terms.lockUps && (entry.lockedUp ?? position.obligation.lockedUp);
    const acceptable = isLockedUp ? takingLockedUp(window, entry.amount, turn.when) : window;
    if (acceptable instanceof Objection) return acceptable;
    const objection = objectionToExcess(entry.amount, acceptable, turn.when);
    if (objection) return objection;

    return (recorder) => {
      deliver(entry.amount, acceptable, turn, recorder);
      if (!isLockedUp) return;
      recorder.warn('locked-up', 'This holding is locked up. Taking it does not oblige Seller to join the lock-up.');
    };
  },
});

function isBetween(portion: Portion, { from, to }: Delivery, { leg, side: recording, when }: Turn): boolean {
  const performs = (side: Side, given: string | undefined): boolean => {
    if (given === undefined) return true;
    const designee = standing(portion, side, when)?.designee;
    const isDelegate = leg.delegations.some(
      (each) =>
        each.position === portion.position &&
        each.side === side &&
        each.designee === given &&
        each.status === 'effective',
    );
    return designee ? answersTo(designee, given, leg[recording]) : given === leg[side] || isDelegate;
  };
  return performs('buyer', from) && performs('seller', to);
}

/** Narrows the window to the portions on whose route no Seller has refused a locked-up holding. */
function takingLockedUp(window: PortionWindow, delivered: Decimal, when: Timing): PortionWindow | Objection {
  const isRefused = (portion: Portion): boolean =>
    routeOf(portion, when).some(({ position }) => position.refusesLockedUp);
  const portions = window.portions.filter((portion) => !isRefused(portion));
  if (portions.length === window.portions.length || delivered.lte(amountOf(portions))) return { ...window, portions };
  const message = `This holding of ${window.position.obligation.id} is locked up, and a Seller has given notice that it would pass it on to someone who would have to join.`;
  return refuse('locked-up', message, 'lockUp');
}

/** More than is open is a rounding up to a denomination only if nothing else could be meant. */
function objectionToExcess(delivered: Decimal, window: PortionWindow, when: Timing): Objection | undefined {
  const excess = excessOver(window, delivered);
  if (!excess) return undefined;
  const { position, portions } = window;
  return barToRest(position, when) ?? (portions.length < position.open.length ? excess : undefined);
}

function deliver(delivered: Decimal, { position, portions }: PortionWindow, turn: Turn, recorder: Recorder): void {
  const { leg, side, when } = turn;
  const { id, currency } = position.obligation;
  const open = amountOf(portions);
  const taken = take(inOrderOfDelivery(portions, when), delivered);

  if (delivered.gt(open)) {
    const excess = formatMoney(delivered.minus(open), currency);
    recorder.warn('over-delivery', `This is ${excess} more than was open. Seller pays nothing for the excess.`);
  } else if (portions.length > 1 && delivered.lt(open) && routesOf(portions, when).length > 1) {
    const message = `Portions of ${id} go by different routes, and this one was taken to be ${listed(routesOf(taken, when))}. If that is wrong, void it and give \`from\` and \`to\`.`;
    recorder.warn('route-assumed', message);
  }

  const transfer = { on: when.on, amount: delivered, leg, side };
  if (position.lastDelivery && looksLikeEcho(transfer, position.lastDelivery)) {
    const message = `A delivery of the same amount of ${id} was recorded today by another party, or under another RAST of the chain. If this is the same transfer, void it.`;
    recorder.warn('possible-duplicate', message);
  }

  const settled = settleAlongRoutes({ position, portions: taken, act: recorder });
  for (const under of settled.keys()) under.lastDelivery = transfer;
  if ([...settled.values()].flat().some((portion) => loanStageOf(portion, when) === 'failed-loan')) {
    const message =
      'The loan had already failed under another RAST of the chain. It has moved, so that is settled too.';
    recorder.warn('settles-failed-loan', message);
  }
}

/** What nothing else is about to settle goes first, and of that, what is designated along a chain. */
function inOrderOfDelivery(portions: readonly Portion[], when: Timing): readonly Portion[] {
  const designatedFirst = preferring(portions, (portion) => routeOf(portion, when).length > 1);
  return preferring(designatedFirst, (portion) => !pendingBuyIn(portion, when.on) && !portion.isImpossible);
}

/** In words that both parties may read. */
function routesOf(portions: readonly Portion[], when: Timing): string[] {
  const performer = (portion: Portion, side: Side): string => {
    const designee = standing(portion, side, when)?.designee;
    return designee ? publicNameOf(designee) : portion.leg[side];
  };
  return [...new Set(portions.map((each) => `from ${performer(each, 'buyer')} to ${performer(each, 'seller')}`))];
}

/** Each party along a route may record a transfer, and a part delivery recorded twice would be paid for twice. */
function looksLikeEcho(transfer: Transfer, earlier: Transfer): boolean {
  const isByAnother = transfer.leg !== earlier.leg || transfer.side !== earlier.side;
  return isByAnother && transfer.on === earlier.on && transfer.amount.eq(earlier.amount);
}

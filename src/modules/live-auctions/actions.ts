import * as live from '../../auction/live/index.js';
import type { Caller } from '../http/index.js';
import { type Action, action } from './schemas.js';

type Offers = Partial<Record<Action, boolean>>;

/** What a page should offer. The rules still decide each request on its contents. */
export function actionsOf(scene: live.Scene, { role, firm }: Caller): Action[] {
  if (role === 'read-only' || live.isOver(scene)) return [];
  const offers = firm ? ofFirm(scene, firm.name) : ofAdministrator(scene);
  return action.options.filter((each) => offers[each]);
}

function isRunning(scene: live.Scene, kind: live.LiveDeadline['kind']): boolean {
  return live.deadlinesOf(scene).some((deadline) => deadline.kind === kind);
}

function allows(decision: live.Decision): boolean {
  return !live.isRefusal(decision);
}

function ofAdministrator(scene: live.Scene): Offers {
  const isIdle = ['scheduled', 'awaiting-new-timetable'].includes(live.phaseOf(scene));
  return {
    'admit-bidder': isRunning(scene, 'bidder-list'),
    'replace-final-list': isIdle,
    'record-rate': isIdle && live.pairingsOf(scene).length > 0 && live.todayOf(scene) >= live.fixingOf(scene).date,
    'change-timetable': scene.auction.attempt.failure === null,
    publish: live.ifUnpublishable(scene) === undefined,
    delay: true,
    cancel: true,
    'close-vote': live.isVoteOpen(scene),
  };
}

function ofFirm(scene: live.Scene, firm: string): Offers {
  const phase = live.phaseOf(scene);
  const { initial } = scene.auction.attempt;
  const forCustomers = {
    'submit-customer-request': phase === 'scheduled',
    'submit-customer-order': initial !== null && isRunning(scene, 'customer-orders'),
  };
  if (!live.isBidder(scene, firm)) {
    return { ...forCustomers, 'lodge-letter': allows(live.lodgeLetter(scene, { firm, signatory: '' })) };
  }
  const hasRequest = live.ownStanding(scene.auction, firm, 'request') !== undefined;
  return {
    ...forCustomers,
    'quote-rate': isRunning(scene, 'bidder-rates') && scene.now >= live.pollOf(scene).opens,
    'submit-initial-market': phase === 'initial-bidding',
    'submit-request': phase === 'initial-bidding',
    'correct-request': hasRequest && phase !== 'initial-bidding' && phase !== 'awaiting-new-timetable',
    'submit-limit-order': phase === 'subsequent-bidding',
    'raise-concern': allows(live.raiseConcern(scene, firm, '')),
    vote: allows(live.castVote(scene, firm, false)),
  };
}

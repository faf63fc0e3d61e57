import { otherSide } from '../formats/rast.js';
import { type Decision, type PortionWindow, refuse, type Turn } from '../rule.js';
import { endDesignations } from './designate.js';
import { answersTo } from './designee.js';

interface Ending {
  readonly type: 'revocation' | 'failed-delivery';
  /** Only this designee's designation ends; without it, all in the window. */
  readonly designee?: string | undefined;
}

/** What a Revocation Notice and a Failed Delivery Notice share: each ends designations of the other party's. */
export function decideEnding({ type, designee: named }: Ending, { leg, side }: Turn, window: PortionWindow): Decision {
  const { position } = window;
  const portions = window.portions.filter((portion) => {
    const designee = portion[otherSide(side)].designation?.designee;
    return designee && (named === undefined || answersTo(designee, named, leg[side]));
  });
  if (portions.length === 0) {
    return refuse('no-designation', `No designation of that designee for ${position.obligation.id} can be ended now.`);
  }
  return (act) => {
    endDesignations({ position, portions, side }, type, act);
  };
}

// Replays the abridged RASTs of a party's export. Their steps were judged when it was made, so here they just happen.
import { dateInCity } from '../../calendar/index.js';
import { InputError, quoted, throwIfAny } from '../../input/index.js';
import { type Decimal, sumOf } from '../../money/index.js';
import { openLeg, repeatedIds } from '../book.js';
import type { AbridgedRast, RelatedRasts, RelatedStep } from '../formats/related.js';
import { addLine, positionFor } from '../lines.js';
import { cutAbove, withdraw } from '../loans/chain.js';
import { appointStandIn, designate, endDesignations, identify, type Selection } from '../loans/designate.js';
import { matchProposals, NO_STANCES, relist } from '../loans/matching.js';
import type { Act } from '../loans/model.js';
import { applyFinalPrice } from '../loans/poll.js';
import type { Book, Portion, Position } from '../model.js';
import { settleAlongRoutes } from '../payments.js';
import { close, touch } from '../portions.js';
import { timetableFrom } from '../timetable.js';
import { timingOf } from '../timing.js';

/** Something to apply at an instant. Of those at one instant, the lower `order` goes first. */
export interface Scheduled {
  readonly at: RelatedStep['at'];
  readonly order: number;
  readonly apply: () => void;
}

/** A stretch of a position. It starts as one portion, and may be split as it is linked. */
interface Part {
  readonly position: Position;
  readonly start: Decimal;
  readonly end: Decimal;
}

/** Adds the abridged RASTs to the book, and gives their steps. */
export function openRelated(book: Book, { rasts, steps }: RelatedRasts): Scheduled[] {
  const rows = rasts.flatMap(({ parts }) => parts);
  throwIfAny(repeatedIds('related.rasts[].parts', rows));
  const parts = new Map(rasts.flatMap((rast, index) => openAbridged(book, rast, `related.rasts[${index}]`)));
  return steps.map((step, index) => schedule(step, parts, `related.steps[${index}]`));
}

function openAbridged(book: Book, rast: AbridgedRast, place: string): [string, Part][] {
  if (book.legs.has(rast.id)) throw InputError.at(`${place}.id`, `${quoted(rast.id)} is also the id of another RAST`);
  const leg = openLeg(book, { ...rast, amount: sumOf(rast.parts, ({ amount }) => amount) }, true);
  leg.timetable = timetableFrom(book, { value: rast.physicalSettlementDate, why: 'As exported' });
  const when = timingOf(book, 'fact', book.opensAt);

  return rast.parts.map(({ id, obligation: loan, amount }) => {
    const obligation = book.finalList.get(loan);
    if (obligation?.type !== 'loan') throw InputError.at(place, `${quoted(loan)} is not a loan on the Final List`);
    const position = positionFor(leg, obligation);
    const start = position.extent;
    const sizing = { amount, value: amount, why: 'As exported' };
    addLine(position, { specifiedBy: 'buyer', when, isReplacement: false, ...sizing, ...NO_STANCES });
    return [id, { position, start, end: position.extent }];
  });
}

function schedule(step: RelatedStep, known: ReadonlyMap<string, Part>, place: string): Scheduled {
  const find = (id: string): Part => {
    const part = known.get(id);
    if (!part) throw InputError.at(place, `${quoted(id)} is not the id of any part`);
    return part;
  };
  const parts = step.parts.map(find);
  const sources = step.kind === 'designation' ? step.sources.map(find) : [];
  const position = parts[0]?.position;
  if (!position || parts.some((part) => part.position !== position)) {
    throw InputError.at(place, 'its parts must be of one loan under one RAST');
  }

  const { book } = position.leg;
  const when = { received: step.at, at: step.effectiveAt, on: dateInCity(step.effectiveAt, book.city) };
  const act = { entry: step.entry, when };
  const apply = (): void => {
    release(openIn(sources), act);
    applyStep(step, { position, portions: openIn(parts) }, act);
    for (const source of openIn(sources)) source.isWithheld = true;
    matchProposals(book, act);
  };
  return { at: step.at, order: step.before - 0.5, apply };
}

function openIn(parts: readonly Part[]): Portion[] {
  return parts.flatMap(({ position, start, end }) =>
    position.open.filter((portion) => portion.start.gte(start) && portion.start.lt(end)),
  );
}

function release(portions: readonly Portion[], { when }: Act): void {
  for (const portion of portions) portion.isWithheld = false;
  for (const position of new Set(portions.map((portion) => portion.position))) relist(position, when);
}

function applyStep(step: RelatedStep, parts: Omit<Selection, 'side'>, act: Act): void {
  const { position, portions } = parts;
  switch (step.kind) {
    case 'offer':
      release(portions, act);
      touch(position);
      break;
    case 'designation': {
      const { side, designee, identifier, heldElsewhere, entry, noticeAt } = step;
      const when = timingOf(position.leg.book, 'notice', noticeAt);
      designate({ ...parts, side }, { designee, identifier, heldElsewhere, entry, when }, act);
      break;
    }
    case 'revocation':
    case 'failed-delivery':
      endDesignations({ ...parts, side: step.side }, step.kind, act);
      break;
    case 'identification':
      identify({ ...parts, side: step.side }, act);
      break;
    case 'stand-in':
      appointStandIn({ ...parts, side: 'seller' }, step.dealer, act);
      break;
    case 'lock-up':
      position.refusesLockedUp = true;
      break;
    case 'new-source':
      portions.forEach(cutAbove);
      break;
    case 'withdrawal':
      withdraw(portions, act);
      close(position, portions, { how: 'replaced', at: act.when.received, on: act.when.on });
      break;
    case 'delivery':
      settleAlongRoutes({ ...parts, act });
      break;
    case 'final-price':
      applyFinalPrice(position, portions, step.price, act);
  }
}

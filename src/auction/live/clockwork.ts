import { addMilliseconds, endOfDay, formatDate, type Instant, instantOf } from '../../calendar/index.js';
import { listed } from '../../input/index.js';
import { periodOf } from './bidding.js';
import { cancelled, lastDayOf } from './delays.js';
import type { DelayCause, LiveEvent, RecordedEvent } from './events.js';
import { evolve } from './evolve.js';
import { ifUnpublishable, isVoteOpen, publish } from './publication.js';
import { closePoll, fixingOf, isPolling, missingRates, openPoll, pollOf } from './rates.js';
import { changeStatus, standing } from './receipts.js';
import { calendarOf, cityOf, isRefusal, unfinished } from './scene.js';
import type { CreditEvent, Moment, Scene } from './state.js';

/** Something that will happen unless somebody acts first. */
interface Due {
  readonly at: Instant;
  readonly events: () => readonly LiveEvent[];
}

export interface Elapsed {
  readonly creditEvent: CreditEvent;
  readonly recorded: readonly RecordedEvent[];
}

/** What became true by itself, each at its own instant, whether or not anything was running then. */
export function elapse(moment: Moment): Elapsed {
  return run(moment, factsDue, (due) => due.at);
}

/** The same, and then what Rastline does unasked: publications and calls for rates, which bear the time they are made. */
export function elapseAndAct(moment: Moment): Elapsed {
  const facts = elapse(moment);
  const acts = run({ ...moment, creditEvent: facts.creditEvent }, actsDue, () => moment.now);
  return { creditEvent: acts.creditEvent, recorded: [...facts.recorded, ...acts.recorded] };
}

/** When the sweep must next look at this credit event. */
export function nextChangeAt(moment: Moment): Instant | null {
  return earliest(moment, (scene) => [...factsDue(scene), ...actsDue(scene)])?.at ?? null;
}

function run(moment: Moment, dueIn: (scene: Scene) => Due[], stampOf: (due: Due) => Instant): Elapsed {
  let { creditEvent } = moment;
  const recorded: RecordedEvent[] = [];
  for (;;) {
    const due = earliest({ ...moment, creditEvent }, dueIn);
    if (!due || due.at > moment.now) return { creditEvent, recorded };
    const at = instantOf(Math.max(stampOf(due), creditEvent.lastEventAt));
    const happened = due.events().map((event) => ({ at, by: null, event }));
    creditEvent = happened.reduce(evolve, creditEvent);
    recorded.push(...happened);
  }
}

function earliest(moment: Moment, dueIn: (scene: Scene) => Due[]): Due | undefined {
  return unfinished(moment)
    .flatMap(dueIn)
    .sort((one, other) => one.at - other.at)[0];
}

const justAfter = (moment: Instant): Instant => addMilliseconds(moment, 1);

function factsDue(scene: Scene): Due[] {
  const lastDay = lastDayOf(scene);
  const reason = `No price was determined by the last day, ${lastDay.why} (section 13(e)).`;
  return [
    ...(isPolling(scene) ? [{ at: justAfter(pollOf(scene).closes), events: () => closePoll(scene) }] : []),
    ...(scene.auction.attempt.failure ? [] : [...failuresDue(scene), ...lapsesDue(scene)]),
    { at: justAfter(endOfDay(lastDay.value, cityOf(scene))), events: () => cancelled(scene, lastDay.value, reason) },
  ];
}

function failuresDue(scene: Scene): Due[] {
  const { id, terms, attempt, submissions, currencies } = scene.auction;
  const { timetable } = attempt;
  const failure = (at: Instant, cause: DelayCause, why: string): Due[] => {
    const announcement = `${why} The administrator will announce a new timetable.`;
    return [{ at, events: () => [{ type: 'attempt-failed', auction: id, cause, announcement }] }];
  };
  if (!calendarOf(scene).isBusinessDay(timetable.date)) {
    return failure(scene.now, 'administrative', `${formatDate(timetable.date)} is no longer a Business Day.`);
  }
  const missing = missingRates(scene, currencies);
  if (missing.length > 0) {
    return failure(
      timetable.initialOpens,
      'currency-rate',
      `Bidding cannot open without a rate for ${listed(missing)}.`,
    );
  }
  if (standing(submissions, 'initial-market').length < terms.minimumSubmissions) {
    const why = `Fewer than ${terms.minimumSubmissions} valid initial markets came in, so there is no midpoint.`;
    return failure(justAfter(timetable.initialCloses), 'administrative', why);
  }
  return failure(
    justAfter(endOfDay(timetable.date, cityOf(scene))),
    'administrative',
    'The day ended without a price.',
  );
}

/** What a dealer has not accepted by the close takes no part. */
function lapsesDue(scene: Scene): Due[] {
  const { attempt, submissions } = scene.auction;
  return submissions
    .filter((each) => each.status === 'pending')
    .map((each) => ({
      at: justAfter(attempt.timetable[`${periodOf(each)}Closes`]),
      events: () => [changeStatus(scene, each, 'lapsed', `${each.bidder} had not accepted it when the period closed.`)],
    }));
}

function actsDue(scene: Scene): Due[] {
  const mustAsk = isPolling(scene) && fixingOf(scene).poll === 'not-opened';
  return [
    ...(mustAsk ? [{ at: pollOf(scene).opens, events: () => openPoll(scene) }] : []),
    ...(scene.auction.attempt.failure ? [] : publicationDue(scene)),
  ];
}

function publicationDue(scene: Scene): Due[] {
  const { timetable, initial } = scene.auction.attempt;
  const at = initial ? timetable.finalPublication : timetable.initialPublication;
  if (at <= scene.now ? ifUnpublishable(scene) : isVoteOpen(scene)) return [];
  const events = (): readonly LiveEvent[] => {
    const decision = publish(scene);
    return isRefusal(decision) ? [] : decision;
  };
  return [{ at, events }];
}

// Applies entries to a book, one by one in order of time.
import { formatCityTime, formatDate, type Instant } from '../calendar/index.js';
import { type Problem, quoted, type Refusal, throwIfAny } from '../input/index.js';
import { type AuctionFacts, legIn, openBook, repeatedIds } from './book.js';
import { clauseOn, type Topic } from './clauses.js';
import { expectConfirmation } from './entries/confirmation.js';
import { type Entry, kindOf, RULES } from './entries/index.js';
import { openRelated } from './export/abridged.js';
import { type Rast, ROLE, sideOf } from './formats/rast.js';
import type { RelatedRasts } from './formats/related.js';
import { matchProposals, unmatchedProposals } from './loans/matching.js';
import type { Book, Leg, Timing } from './model.js';
import { type Decision, Objection, refuse, type Rule, sidesFor } from './rule.js';
import { timingOf } from './timing.js';
import { objectionToVoid } from './voids.js';

/** What became of one entry. */
export interface Outcome {
  /** `later` is an entry after the as-of instant. */
  status: 'effective' | 'no-effect' | 'voided' | 'later';
  readonly effectiveAt: Instant;
  refusal?: Refusal;
  readonly warnings: Refusal[];
}

interface Case {
  readonly entry: Entry;
  readonly id: string;
  readonly at: Instant;
  readonly order: number;
  readonly when: Timing;
  readonly outcome: Outcome;
}

/** How other entries refer to an entry. */
export function referenceOf({ id }: { readonly id?: string | undefined }, index: number): string {
  return id ?? `#${index}`;
}

/** The book at `asOf`, and each entry's outcome in the order given. */
export function play(
  facts: AuctionFacts,
  rasts: readonly Rast[],
  entries: readonly Entry[],
  asOf: Instant,
  related?: RelatedRasts,
): { book: Book; outcomes: Outcome[] } {
  const book = openBook(facts, rasts);
  const cases = entries.map((entry, index) => openCase(book, entry, index, asOf));
  throwIfAny([...repeatedIds('entries', cases), ...unknownRastsIn(book, entries)]);

  const steps = related ? openRelated(book, related) : [];
  const timeline = [...cases, ...steps]
    .filter(({ at }) => at <= asOf)
    .sort((one, other) => one.at - other.at || one.order - other.order);
  const made = timeline.filter((each) => 'entry' in each);
  const byId = new Map(made.map((each) => [each.id, each]));
  for (const each of made) applyVoid(book, each, byId);
  for (const each of timeline) {
    if ('apply' in each) each.apply();
    else if (each.outcome.status === 'effective') apply(book, each);
  }
  for (const { entry, objection } of unmatchedProposals(book)) {
    byId.get(entry)?.outcome.warnings.push(cite(book, objection, 'designation'));
  }
  return { book, outcomes: cases.map(({ outcome }) => outcome) };
}

function unknownRastsIn({ legs }: Book, entries: readonly Entry[]): Problem[] {
  const problems: Problem[] = [];
  entries.forEach(({ rast, by }, index) => {
    if (legs.has(rast)) return;
    problems.push({ place: `entries[${index}].rast (${by})`, message: `${quoted(rast)} is not the id of any RAST` });
  });
  return problems;
}

function openCase(book: Book, entry: Entry, index: number, asOf: Instant): Case {
  const { type, at } = entry;
  const when = timingOf(book, kindOf(type).nature, at);
  const outcome: Outcome = { status: at > asOf ? 'later' : 'effective', effectiveAt: when.at, warnings: [] };
  return { entry, id: referenceOf(entry, index), at, order: index, when, outcome };
}

function applyVoid(book: Book, { entry, outcome }: Case, byId: ReadonlyMap<string, Case>): void {
  if (entry.type !== 'void') return;
  const target = byId.get(entry.entry);
  const objection = objectionToVoid(entry, target?.entry, target?.outcome.status === 'voided');
  if (objection) reject(outcome, cite(book, objection, 'ledger'));
  else if (target) target.outcome.status = 'voided';
}

function apply(book: Book, { entry, id, when, outcome }: Case): void {
  const rule = RULES.get(entry.type);
  if (!rule) return;
  const decision = decide(rule, entry, legIn(book, entry.rast), when);
  if (decision instanceof Objection) {
    const refusal = cite(book, decision, rule.topic);
    reject(outcome, { ...refusal, message: deferral(book, when) + refusal.message });
    return;
  }
  const warn = (code: string, message: string): void => {
    outcome.warnings.push(cite(book, new Objection(code, message), rule.topic));
  };
  const recorder = { entry: id, when, warn };
  decision(recorder);
  matchProposals(book, recorder);
}

/** The tests that every type of entry must pass, and then its own. */
function decide(rule: Rule, entry: Entry, leg: Leg, when: Timing): Decision {
  const { book } = leg;
  const side = sideOf(entry.by, leg);
  if (!side || !sidesFor(rule, leg).includes(side)) return wrongParty(rule, leg, entry.by);
  if (entry.at < book.opensAt) return beforeAuction(book);
  const isByTelephone = entry.via === 'telephone' && rule.nature === 'notice';
  if (isByTelephone && entry.type === 'confirmation') {
    return refuse('not-in-writing', 'A notice by telephone is confirmed in writing, and not by another call.');
  }

  const turn = { book, leg, side, when };
  const decision = rule.decide(entry, turn);
  if (decision instanceof Objection || !isByTelephone) return decision;
  return (recorder) => {
    decision(recorder);
    expectConfirmation(turn, recorder.entry, rule.title);
  };
}

function reject(outcome: Outcome, refusal: Refusal): void {
  outcome.status = 'no-effect';
  outcome.refusal = refusal;
}

function cite({ terms }: Book, { code, message, topic }: Objection, usualTopic: Topic): Refusal {
  return { code, message, clause: clauseOn(topic ?? usualTopic, terms) };
}

const WHOSE = { ...ROLE, either: 'a party to the RAST', 'calculation-agent': 'the Calculation Agent' };

function wrongParty(rule: Rule, leg: Leg, by: string): Objection {
  const parties = sidesFor(rule, leg).map((side) => leg[side]);
  const message = `${rule.title}: this can come only from ${WHOSE[rule.by]} (${parties.join(' or ')}), not from ${by}.`;
  return refuse('wrong-party', message);
}

function beforeAuction({ result }: Book): Objection {
  const message = `The RAST did not exist before the Auction Final Price was determined on ${formatDate(result.date)}.`;
  return refuse('before-auction', message, 'formation');
}

/** A notice refused for its date makes sense only to a reader who knows that it was put off to the next day. */
function deferral(book: Book, when: Timing): string {
  if (when.at === when.received) return '';
  return `This notice arrived at ${formatCityTime(when.received, book.city)}, so it counts from ${formatDate(when.on)}. `;
}

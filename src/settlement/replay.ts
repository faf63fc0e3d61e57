import { formatCityTime, formatDate, type Instant } from '../calendar/index.js';
import { type Problem, quoted, type Refusal, throwIfAny } from '../input/index.js';
import { type AuctionFacts, openBook, repeatedIds } from './book.js';
import { clauseOn, type Topic } from './clauses.js';
import { expectConfirmation } from './entries/confirmation.js';
import { type Entry, kindOf, RULES } from './entries/index.js';
import { type Rast, ROLE, sideOf } from './formats/rast.js';
import type { ActionView, RastView } from './formats/view.js';
import { unmatchedProposals } from './loans/matching.js';
import type { Book, Leg, Timing } from './model.js';
import { Objection, refuse, type Rule, sidesFor } from './rule.js';
import { isBeforeAuction, timingOf } from './timing.js';
import { actionViews } from './view/agenda.js';
import { rastViewOf } from './view/rast.js';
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
  readonly reference: string;
  readonly when: Timing;
  readonly outcome: Outcome;
}

/**
 * The state of some RASTs at an instant: a function of the auction's facts, the entries and that instant, and of
 * nothing else. Entries apply in order of `at`, and those of one instant in the order given.
 */
export class Replay {
  /** In the order of the entries given. */
  readonly outcomes: readonly Outcome[];
  private readonly book: Book;

  constructor(
    facts: AuctionFacts,
    rasts: readonly Rast[],
    entries: readonly Entry[],
    readonly asOf: Instant,
  ) {
    this.book = openBook(facts, rasts);
    throwIfAny([...repeatedIds('entries', entries), ...this.unknownRastsIn(entries)]);
    const cases = entries.map((entry, index) => this.open(entry, index));
    this.outcomes = cases.map(({ outcome }) => outcome);

    const made = cases
      .filter(({ outcome }) => outcome.status !== 'later')
      .sort((one, other) => one.entry.at - other.entry.at);
    const byReference = new Map(made.map((each) => [each.reference, each]));
    for (const each of made) this.applyVoid(each, byReference);
    for (const each of made) if (each.outcome.status === 'effective') this.apply(each);
    for (const { entry, objection } of unmatchedProposals(this.book)) {
      byReference.get(entry)?.outcome.warnings.push(this.cite(objection, 'designation'));
    }
  }

  /** With a viewer, the RAST as that party may know it: hidden designees go by their identifiers. */
  view(rast: string, viewer?: string): RastView {
    return rastViewOf(this.leg(rast), this.asOf, viewer);
  }

  /** What each party to the RAST could do at the as-of instant. */
  actions(rast: string): ActionView[] {
    return actionViews(this.leg(rast), this.asOf);
  }

  private leg(id: string): Leg {
    const leg = this.book.legs.get(id);
    if (!leg) throw new RangeError(`RAST ${id} is not in this replay`);
    return leg;
  }

  private unknownRastsIn(entries: readonly Entry[]): Problem[] {
    return entries.flatMap(({ rast, by }, index) =>
      this.book.legs.has(rast)
        ? []
        : [{ place: `entries[${index}].rast (${by})`, message: `${quoted(rast)} is not the id of any RAST` }],
    );
  }

  private open(entry: Entry, index: number): Case {
    const when = timingOf(this.book, kindOf(entry.type).nature, entry.at);
    const outcome: Outcome = {
      status: entry.at > this.asOf ? 'later' : 'effective',
      effectiveAt: when.at,
      warnings: [],
    };
    return { entry, reference: entry.id ?? `#${index}`, when, outcome };
  }

  private applyVoid({ entry, outcome }: Case, byReference: ReadonlyMap<string, Case>): void {
    if (entry.type !== 'void') return;
    const target = byReference.get(entry.entry);
    const objection = objectionToVoid(entry, target?.entry, target?.outcome.status === 'voided');
    if (objection) this.reject(outcome, this.cite(objection, 'ledger'));
    else if (target) target.outcome.status = 'voided';
  }

  private apply(made: Case): void {
    const { entry, reference, when, outcome } = made;
    const rule = RULES.get(entry.type);
    if (!rule) return;
    const leg = this.leg(entry.rast);
    const side = sideOf(entry.by, leg);
    if (!side || !sidesFor(rule, leg).includes(side)) {
      this.reject(outcome, this.cite(wrongParty(rule, leg, entry.by), rule.topic));
      return;
    }

    const turn = { book: this.book, leg, side, when };
    const decision = isBeforeAuction(this.book, entry.at) ? beforeAuction(this.book) : rule.decide(entry, turn);
    if (decision instanceof Objection) {
      const refusal = this.cite(decision, rule.topic);
      this.reject(outcome, { ...refusal, message: deferral(this.book, when) + refusal.message });
      return;
    }
    decision({
      entry: reference,
      warn: (code, message) => outcome.warnings.push(this.cite(new Objection(code, message), rule.topic)),
    });
    if (entry.via === 'telephone' && rule.nature === 'notice' && entry.type !== 'confirmation')
      expectConfirmation(turn, reference, rule.title);
  }

  private reject(outcome: Outcome, refusal: Refusal): void {
    outcome.status = 'no-effect';
    outcome.refusal = refusal;
  }

  private cite({ code, message, topic }: Objection, usualTopic: Topic): Refusal {
    return { code, message, clause: clauseOn(topic ?? usualTopic, this.book.terms) };
  }
}

function wrongParty(rule: Rule, leg: Leg, by: string): Objection {
  const role =
    rule.by === 'calculation-agent'
      ? 'the Calculation Agent'
      : rule.by === 'either'
        ? 'a party to the RAST'
        : ROLE[rule.by];
  const parties = sidesFor(rule, leg)
    .map((side) => leg[side])
    .join(' or ');
  return refuse('wrong-party', `${rule.title}: this can come only from ${role} (${parties}), not from ${by}.`);
}

function beforeAuction({ result }: Book): Objection {
  return refuse(
    'before-auction',
    `The RAST did not exist before the Auction Final Price was determined on ${formatDate(result.date)}.`,
    'formation',
  );
}

/** A notice refused for its date makes sense only to a reader who knows that it was put off to the next day. */
function deferral(book: Book, when: Timing): string {
  if (when.at === when.received) return '';
  return `This notice arrived at ${formatCityTime(when.received, book.city)}, so it counts from ${formatDate(when.on)}. `;
}

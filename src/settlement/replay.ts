import type { Instant } from '../calendar/index.js';
import { type AuctionFacts, legIn } from './book.js';
import type { Entry } from './entries/index.js';
import type { Rast } from './formats/rast.js';
import type { RelatedRasts } from './formats/related.js';
import type { ActionView, RastView } from './formats/view.js';
import type { Book } from './model.js';
import { type Outcome, play } from './play.js';
import { type Now, nowAt } from './timing.js';
import { actionViews } from './view/agenda.js';
import { rastViewOf } from './view/rast.js';

export type { Outcome };

/**
 * The state of some RASTs at an instant: a function of the auction's facts, the entries and that instant, and of
 * nothing else. Entries apply in order of `at`, and those of one instant in the order given.
 */
export class Replay {
  /** In the order of the entries given. */
  readonly outcomes: readonly Outcome[];
  private readonly book: Book;
  private readonly now: Now;

  /** `related` stands in for other people's RASTs, in a party's export. */
  constructor(
    facts: AuctionFacts,
    rasts: readonly Rast[],
    entries: readonly Entry[],
    readonly asOf: Instant,
    related?: RelatedRasts,
  ) {
    ({ book: this.book, outcomes: this.outcomes } = play(facts, rasts, entries, asOf, related));
    this.now = nowAt(this.book, asOf);
  }

  /** With a viewer, the RAST as that party may know it: hidden designees go by their identifiers. */
  view(rast: string, viewer?: string): RastView {
    return rastViewOf(legIn(this.book, rast), this.now, viewer);
  }

  /** What each party to the RAST could do at the as-of instant. */
  actions(rast: string): ActionView[] {
    return actionViews(legIn(this.book, rast), this.now);
  }
}

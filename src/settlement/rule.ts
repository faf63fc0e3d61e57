import type { z } from 'zod';
import type { Instant } from '../calendar/index.js';
import type { Explained } from '../input/index.js';
import { type Decimal, formatMoney } from '../money/index.js';
import type { Topic } from './clauses.js';
import type { Obligation } from './formats/obligation.js';
import { calculationAgentSide, type Side } from './formats/rast.js';
import type { DeadlineKind } from './formats/view.js';
import type { Act } from './loans/model.js';
import type { Book, Leg, Portion, Position, Timing } from './model.js';
import { amountOf, hasAnythingOpen, openPositions } from './portions.js';
import type { Nature } from './timing.js';

/** One party acting on one RAST at one time. */
export interface Turn {
  readonly book: Book;
  readonly leg: Leg;
  readonly side: Side;
  readonly when: Timing;
}

/** Most refusals only mean that an action is not offered and are never read, so a costly message can be put off. */
type Wording = string | (() => string);

/** A refusal or a warning. Without a topic, it cites its rule's own clause. */
export class Objection {
  constructor(
    readonly code: string,
    private readonly wording: Wording,
    readonly topic?: Topic,
  ) {}

  get message(): string {
    return typeof this.wording === 'string' ? this.wording : this.wording();
  }
}

export function refuse(code: string, wording: Wording, topic?: Topic): Objection {
  return new Objection(code, wording, topic);
}

export interface Recorder extends Act {
  readonly warn: (code: string, message: string) => void;
}

/** Deciding changes nothing. Only the effect of an accepted entry does, so a refusal can leave no trace. */
export type Effect = (recorder: Recorder) => void;
export type Decision = Objection | Effect;

/** Something that a party may do now. */
export interface Window {
  readonly position?: Position;
  /** What the entry may act on. */
  readonly portions?: readonly Portion[];
  /** A payment, an entry, a designee or a pair of currencies. */
  readonly subject?: string;
  /** The most that the entry may be for, where that is not the portions' amount. */
  readonly amount?: Decimal;
  readonly until?: Explained<Instant> | undefined;
  /** Open only to what the book cannot know of, so its end is not listed as a deadline. */
  readonly isUnlisted?: boolean | undefined;
}

export interface PortionWindow extends Window {
  readonly position: Position;
  readonly portions: readonly Portion[];
}

export interface Deadline {
  readonly kind: DeadlineKind;
  /** A right goes when it expires, a duty stays until it is done, and an opening marks the start of a right. */
  readonly nature: 'right' | 'duty' | 'opening';
  readonly side: Side;
  readonly task: string;
  readonly at: Explained<Instant>;
  readonly obligation?: Obligation | undefined;
  readonly subject?: string | undefined;
}

export interface Right {
  readonly kind: DeadlineKind;
  readonly task: string;
  /** Spares asking it of a RAST that has no loan. */
  readonly isForLoans?: boolean;
}

export interface RuleHeading<Schema extends z.ZodObject> {
  readonly schema: Schema;
  readonly title: string;
  readonly nature: Nature;
  readonly by: Side | 'either' | 'calculation-agent';
  readonly topic: Topic;
  /** Makes a deadline of each window that closes. */
  readonly right?: Right;
  /** The deadlines that outlast a window, or come before it. */
  deadlines?(leg: Leg, now: Timing): Deadline[];
}

/** One type of entry. What it offers and what it accepts come from the same test of the turn. */
export interface Rule<Schema extends z.ZodObject = z.ZodObject> extends RuleHeading<Schema> {
  windows(turn: Turn): Window[];
  decide(entry: z.output<Schema>, turn: Turn): Decision;
}

export function sidesFor({ by }: Pick<Rule, 'by'>, { kind }: Leg): Side[] {
  if (by === 'either') return ['buyer', 'seller'];
  return [by === 'calculation-agent' ? calculationAgentSide(kind) : by];
}

/** A rule about the RAST as a whole. */
export function rastRule<Schema extends z.ZodObject>(
  rule: RuleHeading<Schema> & {
    window: (turn: Turn) => Objection | Window;
    decide: (entry: z.output<Schema>, turn: Turn) => Decision;
  },
): Rule<Schema> {
  return {
    ...rule,
    windows: (turn) => [rule.window(turn)].filter(isWindow),
    decide(entry, turn) {
      const window = rule.window(turn);
      return isWindow(window) ? rule.decide(entry, turn) : window;
    },
  };
}

export type PortionGate = (turn: Turn, position: Position) => Objection | Omit<PortionWindow, 'position'>;

/** A rule about one obligation that is specified and not yet settled. */
export function obligationRule<Schema extends z.ZodObject<{ obligation: z.ZodType<string> }>>(
  rule: RuleHeading<Schema> & {
    window: PortionGate;
    decide: (entry: z.output<Schema>, turn: Turn, window: PortionWindow) => Decision;
  },
): Rule<Schema> {
  return {
    ...rule,
    windows: (turn) => portionWindows(rule.window, turn),
    decide(entry, turn) {
      const window = portionWindowOn(entry.obligation, rule.window, turn);
      return isWindow(window) ? rule.decide(entry, turn, window) : window;
    },
  };
}

export function portionWindows(gate: PortionGate, turn: Turn): PortionWindow[] {
  return openPositions(turn.leg)
    .map((position) => passGate(gate, turn, position))
    .filter(isWindow);
}

export function portionWindowOn(id: string, gate: PortionGate, turn: Turn): Objection | PortionWindow {
  const position = turn.leg.positions.find(({ obligation }) => obligation.id === id);
  if (!position) return refuse('not-specified', `No effective notice under this RAST specifies ${id}.`, 'nops');
  if (!hasAnythingOpen(position)) return refuse('nothing-open', `Nothing of ${id} is still open under this RAST.`);
  return passGate(gate, turn, position);
}

function passGate(gate: PortionGate, turn: Turn, position: Position): Objection | PortionWindow {
  const window = gate(turn, position);
  if (!isWindow(window)) return window;
  return { position, portions: window.portions, until: window.until, isUnlisted: window.isUnlisted };
}

function isWindow<Open extends Window>(window: Open | Objection): window is Open {
  return !(window instanceof Objection);
}

export function awaitingRate({ id }: Obligation): Objection {
  const message = `The amount of ${id} is unknown until the Calculation Agent records the Revised Currency Rate.`;
  return refuse('awaiting-rate', message, 'revisedRate');
}

/** Refuses an amount above what the window holds. */
export function excessOver({ position, portions }: PortionWindow, amount: Decimal | undefined): Objection | undefined {
  const most = amountOf(portions);
  if (!amount?.gt(most)) return undefined;
  const { id, currency } = position.obligation;
  const message = `This is for ${formatMoney(amount, currency)} of ${id}, but only ${formatMoney(most, currency)} is available for it.`;
  return refuse('exceeds-open-amount', message);
}

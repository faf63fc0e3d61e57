// What each party can do now, and what it must do by when. Both are asked of the rules that judge the entries.
import { dateInCity, formatIso } from '../../calendar/index.js';
import { moneyText } from '../../money/index.js';
import { type EntryType, RULES } from '../entries/index.js';
import type { Side } from '../formats/rast.js';
import type { ActionView, DeadlineView } from '../formats/view.js';
import type { Leg } from '../model.js';
import { amountOf } from '../portions.js';
import { type Deadline, type Right, type Rule, sidesFor, type Window } from '../rule.js';
import type { Now } from '../timing.js';
import { principalText, uniqueByKey } from './shared.js';

/** A deadline, and the type of entry that meets it. */
export interface Running {
  readonly entryType: EntryType;
  readonly deadline: Deadline;
}

function windowsOf(rule: Rule, leg: Leg, now: Now): [Side, Window][] {
  const found: [Side, Window][] = [];
  for (const side of sidesFor(rule, leg)) {
    for (const window of rule.windows({ book: leg.book, leg, side, when: now[rule.nature] }))
      found.push([side, window]);
  }
  return found;
}

export function actionViews(leg: Leg, now: Now): ActionView[] {
  if (now.fact.at < leg.book.opensAt) return [];
  return [...RULES].flatMap(([type, rule]) =>
    windowsOf(rule, leg, now).map(([side, { position, portions, subject, amount, until }]) => {
      const currency = position?.obligation.currency ?? leg.book.terms.currency;
      const principal = portions?.length ? principalText(amountOf(portions), currency) : null;
      return {
        type,
        title: rule.title,
        nature: rule.nature,
        party: leg[side],
        obligation: position?.obligation.id ?? null,
        subject: subject ?? null,
        amount: amount ? moneyText(amount, currency) : principal,
        currency,
        until: until ? formatIso(until.value) : null,
        why: until?.why ?? null,
      };
    }),
  );
}

/** Soonest first. */
export function runningDeadlines(leg: Leg, now: Now): Running[] {
  const running: Running[] = [];
  const hasLoans = leg.positions.some(({ obligation }) => obligation.type === 'loan');
  for (const [entryType, rule] of RULES) {
    if (rule.right && (hasLoans || !rule.right.isForLoans)) {
      for (const deadline of rightsUnder(rule, rule.right, leg, now)) running.push({ entryType, deadline });
    }
    for (const deadline of rule.deadlines?.(leg, now.fact) ?? []) running.push({ entryType, deadline });
  }
  return running.sort((one, other) => one.deadline.at.value - other.deadline.at.value);
}

function rightsUnder(rule: Rule, { kind, task }: Right, leg: Leg, now: Now): Deadline[] {
  return windowsOf(rule, leg, now).flatMap(([side, { until: at, position, isUnlisted }]): Deadline[] => {
    const obligation = position?.obligation;
    if (!at || isUnlisted) return [];
    return [{ kind, nature: 'right', side, task: obligation ? `${task} (${obligation.id})` : task, at, obligation }];
  });
}

export function deadlineViews(leg: Leg, running: readonly Running[], now: Now): DeadlineView[] {
  const { calendar, city } = leg.book;
  const views = running.map(({ entryType, deadline: { kind, nature, side, task, at, obligation, subject } }) => ({
    key: [kind, side, obligation?.id, subject].filter(Boolean).join(' '),
    kind,
    nature,
    party: leg[side],
    at: formatIso(at.value),
    task,
    entryType,
    obligation: obligation?.id ?? null,
    subject: subject ?? null,
    overdue: now.fact.at > at.value,
    provisional: calendar.isProvisional(dateInCity(at.value, city)),
    why: at.why,
  }));
  return uniqueByKey(views);
}

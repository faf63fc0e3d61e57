// What each party can do now, and what it must do by when. Both are asked of the rules that judge the entries.
import { dateInCity, formatIso, type Instant } from '../../calendar/index.js';
import { moneyText } from '../../money/index.js';
import { RULES } from '../entries/index.js';
import type { Side } from '../formats/rast.js';
import type { ActionView, DeadlineView } from '../formats/view.js';
import type { Leg, Timing } from '../model.js';
import { amountOf } from '../portions.js';
import { type Deadline, type Rule, sidesFor, type Window } from '../rule.js';
import { isBeforeAuction, timingOf } from '../timing.js';
import { principalText, uniqueByKey } from './shared.js';

function windowsOf(rule: Rule, leg: Leg, now: Instant): (Window & { side: Side })[] {
  const { book } = leg;
  const when = timingOf(book, rule.nature, now);
  return sidesFor(rule, leg).flatMap((side) =>
    rule.windows({ book, leg, side, when }).map((window) => ({ ...window, side })),
  );
}

export function actionViews(leg: Leg, now: Instant): ActionView[] {
  if (isBeforeAuction(leg.book, now)) return [];
  const settlementCurrency = leg.book.terms.currency;
  return [...RULES].flatMap(([type, rule]) =>
    windowsOf(rule, leg, now).map(({ side, obligation, portions, subject, amount, until }) => {
      const currency = obligation?.currency ?? settlementCurrency;
      const principal = portions?.length ? principalText(amountOf(portions), currency) : null;
      return {
        type,
        title: rule.title,
        nature: rule.nature,
        party: leg[side],
        obligation: obligation?.id ?? null,
        subject: subject ?? null,
        amount: amount ? moneyText(amount, currency) : principal,
        currency,
        until: until ? formatIso(until.value) : null,
        why: until?.why ?? null,
      };
    }),
  );
}

/** Those still running, soonest first. */
export function deadlineViews(leg: Leg, now: Timing): DeadlineView[] {
  const { calendar, city } = leg.book;
  const all = [...RULES].flatMap(([entryType, rule]) =>
    [...rightsUnder(rule, leg, now.at), ...(rule.deadlines?.(leg, now) ?? [])].map((deadline) => ({
      entryType,
      ...deadline,
    })),
  );
  const views = all
    .sort((one, other) => one.at.value - other.at.value)
    .map(({ entryType, kind, nature, side, task, at, obligation, subject }) => ({
      key: [kind, side, obligation?.id, subject].filter(Boolean).join(' '),
      kind,
      nature,
      party: leg[side],
      at: formatIso(at.value),
      task,
      entryType,
      obligation: obligation?.id ?? null,
      subject: subject ?? null,
      overdue: now.at > at.value,
      provisional: calendar.isProvisional(dateInCity(at.value, city)),
      why: at.why,
    }));
  return uniqueByKey(views);
}

function rightsUnder(rule: Rule, leg: Leg, now: Instant): Deadline[] {
  const { right } = rule;
  if (!right) return [];
  return windowsOf(rule, leg, now).flatMap(({ side, until, obligation }) =>
    until
      ? [
          {
            ...right,
            nature: 'right',
            side,
            at: until,
            obligation,
            task: obligation ? `${right.task} (${obligation.id})` : right.task,
          },
        ]
      : [],
  );
}

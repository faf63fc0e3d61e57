import type { Rast } from '../rast/types';
import { formatCode, formatDate, formatMoney, formatTime } from '../ui/format';

/** What differs between two states of a RAST, in sentences. */
export function changesBetween(before: Rast, after: Rast): string[] {
  const [was, is] = [statementsOf(before), statementsOf(after)];
  const changed = [...is].filter(([key, statement]) => was.get(key) !== statement).map(([, statement]) => statement);
  const goneDeadlines = before.deadlines.filter(({ key }) => !is.has(`deadline ${key}`));
  return [
    ...changed,
    ...before.obligations
      .filter(({ obligation }) => !is.has(`obligation ${obligation}`))
      .map(({ obligation }) => `${obligation} is no longer specified.`),
    ...before.payments
      .filter(({ id }) => !is.has(`payment ${id}`))
      .map(({ amount, currency }) => `The payment of ${formatMoney(amount, currency)} is no longer due.`),
    ...goneDeadlines.map(({ task }) => `No longer a deadline: ${task}.`),
  ];
}

function statementsOf(rast: Rast): Map<string, string> {
  const dated = (name: string, date: string | null): [string, string] => [
    name,
    `The ${name} is ${date ? formatDate(date) : 'not yet known'}.`,
  ];
  return new Map([
    ['status', `Status: ${formatCode(rast.status)}.`],
    dated('Physical Settlement Date', rast.physicalSettlementDate),
    dated('Termination Date', rast.terminationDate),
    ...rast.obligations.map(({ obligation, open, currency }): [string, string] => [
      `obligation ${obligation}`,
      open === null
        ? `${obligation} waits for a Revised Currency Rate.`
        : `${formatMoney(open, currency)} of ${obligation} is open.`,
    ]),
    ...rast.payments.map(({ id, payer, payee, amount, currency, due, paidAt }): [string, string] => [
      `payment ${id}`,
      `${payer} ${paidAt ? 'has paid' : 'owes'} ${payee} ${formatMoney(amount, currency)}, due ${formatDate(due)}.`,
    ]),
    ...rast.designations.map(({ designee, obligation, status }, index): [string, string] => [
      `designation ${index}`,
      `${designee} as designee for ${obligation}: ${formatCode(status).toLowerCase()}.`,
    ]),
    ...[...rast.polls, ...rast.buyIns]
      .filter(({ lacks }) => lacks.length > 0)
      .map(({ obligation, lacks }): [string, string] => [
        `lacks ${obligation}`,
        `A price for ${obligation} still needs: ${lacks.join('; ')}.`,
      ]),
    ...rast.deadlines.map(({ key, party, task, at }): [string, string] => [
      `deadline ${key}`,
      `Deadline for ${party}, ${formatTime(at, rast.city)}: ${task}.`,
    ]),
  ]);
}

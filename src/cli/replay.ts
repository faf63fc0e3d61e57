import { Command } from 'commander';
import { z } from 'zod';
import { formatCityTime, formatDate, instant, instantOf, type LocalDate } from '../calendar/index.js';
import { parseInput } from '../input/index.js';
import { formatMoney } from '../money/index.js';
import {
  type DeadlineView,
  KIND_NAME,
  type ObligationView,
  type PaymentView,
  type RastView,
  type Remark,
  type ReplayFile,
  replayFile,
  reportOn,
} from '../settlement/index.js';
import { type DocumentOptions, documentOptions, type PlaceOf, withDocument } from './input-files.js';
import { print, printJson } from './io.js';
import { type Column, facts, table } from './table.js';

interface Options extends DocumentOptions {
  readonly asOf?: string;
  readonly why?: boolean;
  readonly json?: boolean;
}

export function command(): Command {
  return documentOptions(new Command('replay'))
    .description('Work out the state, deadlines and payments of RASTs from their entries')
    .argument(
      '<files...>',
      'terms, result, Final List, RASTs and entries as JSON (see examples/replay.json), a workbook or CSV files; - for standard input',
    )
    .option('--as-of <instant>', "use this instant instead of the file's own, such as 2025-01-21T16:00:00Z")
    .option('--why', 'say how each date and amount was reached')
    .option('--json', 'print one JSON document')
    .action(async (files: string[], options: Options) => {
      const asOf = parseInput(z.object({ '--as-of': instant.optional() }), { '--as-of': options.asOf })['--as-of'];
      const { file, report, placeOf } = await withDocument('replay', files, options, (json, placeOf) => {
        const isOverridden = asOf !== undefined && typeof json === 'object';
        const file = parseInput(replayFile, isOverridden ? { ...json, asOf: options.asOf } : json);
        return { file, report: reportOn(file), placeOf };
      });
      if (options.json) {
        printJson(report);
        return;
      }
      print(
        `As of ${report.asOf}`,
        ...report.rasts.flatMap((view) => describe(view, options.why ?? false)),
        remarks('Entries with no effect', report.refused, file, placeOf),
        remarks('Warnings', report.warnings, file, placeOf),
      );
    });
}

function describe(view: RastView, withReasons: boolean): string[] {
  const day = (date: string | null): string => (date ? formatDate(date as LocalDate) : 'not yet known');
  const dated = (label: string, field: keyof RastView['why']): [string, string] => {
    const why = withReasons && view.why[field];
    return [label, why ? `${day(view[field])}: ${why}` : day(view[field])];
  };
  const reason = <Row>(cell: (row: Row) => string): Column<Row>[] => (withReasons ? [{ title: 'Why', cell }] : []);
  const money = (amount: string | null, currency: string): string =>
    amount === null ? 'awaits rate' : formatMoney(amount, currency);
  return [
    `━━ ${view.id}: ${KIND_NAME[view.kind]} for ${formatMoney(view.amount, view.currency)}, ${view.status}${view.provisional ? ' (provisional dates)' : ''}`,
    facts([
      ['Buyer (delivers)', view.buyer],
      ['Seller (pays)', view.seller],
      dated('NOPS Date', 'nopsDate'),
      dated('Final NOPS Date', 'finalNopsDate'),
      ...(view.status === 'lapsed' ? [] : [dated('Physical Settlement Date', 'physicalSettlementDate')]),
      dated('Termination Date', 'terminationDate'),
      ...[...view.polls, ...view.buyIns]
        .filter(({ lacks }) => lacks.length > 0)
        .map(({ obligation, lacks }) => [`${obligation} still needs`, lacks.join('; ')] as const),
    ]),
    table(view.obligations, [
      { title: 'Obligation', cell: (row) => row.obligation },
      { title: 'Specified', cell: (row) => money(row.amount, row.currency), alignRight: true },
      { title: 'Value', cell: (row) => money(row.settlementAmount, view.currency), alignRight: true },
      { title: 'Open', cell: (row) => money(row.open, row.currency), alignRight: true },
      { title: 'State', cell: (row) => row.state },
      ...reason<ObligationView>((row) => row.why),
    ]),
    table(view.designations, [
      { title: 'Designee', cell: (row) => row.designee },
      { title: 'Of', cell: (row) => row.side },
      { title: 'For', cell: (row) => row.obligation },
      { title: 'Status', cell: (row) => row.status },
    ]),
    table(view.payments, [
      { title: 'Payment', cell: (row) => row.kind },
      { title: 'From', cell: (row) => row.payer },
      { title: 'Amount', cell: (row) => money(row.amount, row.currency), alignRight: true },
      { title: 'Due', cell: (row) => day(row.due) },
      { title: 'Paid', cell: (row) => (row.paidAt ? 'yes' : 'no') },
      ...reason<PaymentView>((row) => row.why.amount),
    ]),
    table(view.deadlines, [
      { title: 'Deadline', cell: (row) => formatCityTime(instantOf(Date.parse(row.at)), view.city) },
      { title: 'Party', cell: (row) => row.party },
      { title: 'Task', cell: (row) => (row.overdue ? `OVERDUE: ${row.task}` : row.task) },
      ...reason<DeadlineView>((row) => row.why),
    ]),
  ];
}

function remarks(heading: string, list: readonly Remark[], { entries }: ReplayFile, placeOf: PlaceOf): string {
  const lines = list.map(({ entry, code, message, clause }) => {
    const { type = '', rast = '' } = entries[entry] ?? {};
    return `${placeOf(`entries[${entry}]`)}, ${type} on ${rast}: ${message}\n  ${code}; ${clause}`;
  });
  return lines.length > 0 ? [`━━ ${heading}`, ...lines].join('\n') : '';
}

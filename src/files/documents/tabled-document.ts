import { calendarAdditions, Calendars } from '../../calendar/index.js';
import { InputError, parseInput, type Problem } from '../../input/index.js';
import { resolveTerms, termsInput } from '../../terms/index.js';
import {
  assignSheets,
  fieldAt,
  nested,
  placeOfSheet,
  type ReadOptions,
  readTable,
  remarksOn,
  type Sheet,
  type Table,
  throwIfFaulty,
} from '../tables/index.js';
import type { DocumentKind, Item, Json, Part } from './document.js';
import { type Setting, settingsIn, settingsTable } from './settings.js';

/** A document's JSON, put together from tables and from whatever was given as JSON beside them. */
export class TabledDocument {
  readonly json: Record<string, unknown>;
  readonly notes: string[];

  private readonly tables: Table[] = [];
  private readonly lists = new Map<string, Item[]>();
  private settings: { table: Table; given: Setting[] } | undefined;

  constructor(
    private readonly kind: DocumentKind,
    sheets: readonly Sheet[],
    given: Json,
    options: ReadOptions,
  ) {
    const assigned = assignSheets([settingsTable, ...kind.parts.map((part) => part.kind)], sheets, options);
    this.json = structuredClone(given);
    for (const [tableKind, sheet] of assigned.sheets) {
      const table = readTable(tableKind, sheet, options);
      this.tables.push(table);
      const part = kind.parts.find((each) => each.kind === tableKind);
      if (part) this.lists.set(part.list, [...(this.lists.get(part.list) ?? []), ...itemsOf(part, table)]);
      else this.settings = { table, given: settingsIn(table, kind.schema, options) };
    }
    for (const { path, value } of this.settings?.given ?? []) put(this.json, path, value);
    for (const [list, items] of this.lists)
      put(
        this.json,
        list,
        items.map(({ json }) => json),
      );

    const absent = kind.parts.filter(({ isExpected, list }) => isExpected && !this.lists.has(list) && !(list in given));
    const remarks = this.tables.flatMap((table) =>
      remarksOn(table).map((remark) => `${placeOfSheet(table.sheet)}: ${remark}`),
    );
    this.notes = [...assigned.notes, ...remarks, ...absent.map((part) => `No table of ${part.kind.title} was given.`)];
  }

  /** Runs the rules on the JSON, and shows what they refuse at the cell that it came from. */
  use<Result>(work: (json: Json) => Result): Result {
    this.checkCurrencies();
    throwIfFaulty(this.tables);
    try {
      return work(this.json);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.problems.map((problem) => this.located(problem)));
    }
  }

  /** Where an element of a list stands in the files, such as `entries[3]`. */
  placeOf(path: string): string {
    return this.located({ place: path, message: '' }).place;
  }

  private checkCurrencies(): void {
    if (!this.tables.some(({ rows }) => rows.some(({ currencies }) => currencies))) return;
    try {
      const calendars = new Calendars(parseInput(calendarAdditions, this.json.calendars ?? {}));
      const { currency } = resolveTerms(parseInput(termsInput, this.json.terms), calendars);
      this.kind.checkCurrencies(this.tables, currency, this.json);
    } catch (error) {
      // The rules meet the same fault in the terms, and report it at its place.
      if (!(error instanceof InputError)) throw error;
    }
  }

  private located({ place, message }: Problem): Problem {
    const [path = ''] = place.split(' ');
    const [, list = '', index, within = ''] = /^([\w.]+)\[(\d+)\]\.?(.*)$/.exec(path) ?? [];
    const item = this.lists.get(list)?.[Number(index)];
    if (item?.rows[0])
      return item.table.problemAt(item.rows[0], fieldAt(item.table.kind, within.split('.')), this.inRows(message));

    const setting = this.settings?.given.find((each) => path === each.path || path.startsWith(`${each.path}[`));
    if (this.settings && setting) return this.settings.table.problemAt(setting.row, 'value', message);
    return { place, message: message === 'is missing' ? `${message}. ${this.howToGive(path)}` : message };
  }

  /** "trades[2]" in a message becomes "row 4". */
  private inRows(message: string): string {
    return message.replace(/([\w.]+)\[(\d+)\]/g, (whole, list: string, index: string) => {
      const row = this.lists.get(list)?.[Number(index)]?.rows[0];
      return row ? `row ${row.source.number}` : whole;
    });
  }

  private howToGive(path: string): string {
    const part = this.kind.parts.find(({ list }) => list === path);
    if (part) return `Add a sheet or file of ${part.kind.title}: see \`rastline template ${part.kind.name}\`.`;
    const preset = path === 'terms' ? 'Use --preset, or add' : 'Add';
    return `${preset} it to a sheet of Terms (see \`rastline template ${this.kind.name}\`) or a JSON file beside the tables.`;
  }
}

function itemsOf(part: Part, table: Table): Item[] {
  return part.itemsOf?.(table) ?? table.rows.map((row) => ({ json: nested(row.values), table, rows: [row] }));
}

/** Sets a dotted path, and never over what is already there. */
export function put(json: Record<string, unknown>, path: string, value: unknown): void {
  const keys = path.split('.');
  let group = json;
  for (const [index, key] of keys.entries()) {
    const isLast = index === keys.length - 1;
    const held = group[key];
    if (held !== undefined && (isLast || typeof held !== 'object' || held === null)) {
      throw InputError.at(keys.slice(0, index + 1).join('.'), 'is given twice. Keep one.');
    }
    group = (group[key] ??= isLast ? value : {}) as Record<string, unknown>;
  }
}

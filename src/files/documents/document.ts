import type { z } from 'zod';
import type { Table, TableKind, TableRow, Value } from '../tables/index.js';

export type Json = Readonly<Record<string, unknown>>;

/** An element of a list in the JSON, with the rows that it came from. */
export interface Item {
  readonly json: unknown;
  readonly table: Table;
  readonly rows: readonly TableRow<unknown>[];
}

/** A table of a document, and the list in the JSON that it fills. */
export interface Part {
  readonly kind: TableKind;
  /** Dotted, as in `result.rates`. Several tables may fill one list. */
  readonly list: string;
  /** Whether to say so when it is left out, because the result would change. */
  readonly isExpected?: boolean;
  /** By default, each row is one item. */
  readonly itemsOf?: (table: Table) => Item[];
}

/** The JSON that an offline command reads, laid out as a sheet of settings and some tables. */
export interface DocumentKind {
  /** The command's name. */
  readonly name: string;
  readonly schema: z.ZodType;
  readonly parts: readonly Part[];
  /** For the template. */
  readonly exampleSettings: Readonly<Record<string, Value>>;
  /** Reports each amount that is written in another currency than it must be in. */
  readonly checkCurrencies: (tables: readonly Table[], settlementCurrency: string, json: Json) => void;
}

/** For a document whose amounts are all in the Settlement Currency, unless their row has its own. */
export function inOwnCurrency(tables: readonly Table[], settlementCurrency: string): void {
  for (const table of tables) {
    for (const row of table.rows) {
      for (const field of Object.keys(row.currencies ?? {})) {
        table.expectCurrency(row, field, String(row.values.currency ?? settlementCurrency));
      }
    }
  }
}

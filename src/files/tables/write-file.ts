import type { Readable } from 'node:stream';
import { z } from 'zod';
import { writeCsv } from './csv/write-csv.js';
import type { TableKind } from './kind.js';
import type { OutputColumn, OutputTable } from './output.js';
import { writeWorkbook } from './xlsx/write-workbook.js';

export const fileFormat = z.enum(['csv', 'xlsx']);
export type FileFormat = z.infer<typeof fileFormat>;

export const MEDIA_TYPES = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
} as const;

/** A CSV file holds only the first table. */
export function writeFile(format: FileFormat, tables: readonly [OutputTable, ...OutputTable[]]): Readable {
  return format === 'csv' ? writeCsv(tables[0]) : writeWorkbook(tables);
}

export function outputColumnsOf(kind: TableKind): OutputColumn[] {
  return Object.values(kind.columns).map(({ title, type }) => ({ title, written: type.written }));
}

/** A kind's headings and one example row. */
export function templateOf(kind: TableKind): OutputTable {
  const example = Object.values(kind.columns).map((column) => column.example);
  return { title: kind.title, columns: outputColumnsOf(kind), rows: [example] };
}

import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import { inChunks, type OutputColumn, type OutputRow, type OutputTable, wordsFor } from '../output.js';
import { guarded } from './formula-guard.js';

/** UTF-8 with a byte-order mark, without which Excel garbles every accent. */
export function writeCsv(table: OutputTable): Readable {
  return Readable.from(inChunks(linesOf(table)), { objectMode: false });
}

async function* linesOf({ columns, rows }: OutputTable): AsyncGenerator<string> {
  // Quoting every separator keeps a formula out of a cell of its own in a spreadsheet that splits at semicolons.
  const line = (cells: string[]): string =>
    stringify([cells], { record_delimiter: 'windows', quoted_match: /[;\t|\r\n]/ });
  yield `\ufeff${line(columns.map(({ title }) => guarded(title)))}`;
  for await (const row of rows) yield line(columns.map((column, index) => textOf(row[index], column)));
}

function textOf(value: OutputRow[number], { written }: OutputColumn): string {
  if (value === null || value === undefined) return '';
  const text = wordsFor(value);
  if (written === 'text' || !/^-?\d+(\.\d+)?$/.test(text)) return guarded(text);
  // A fourth place tells any reader, ours included, that 1.250 is not a thousand and more.
  return written === 'amount' && /^-?\d{1,3}\.\d{3}$/.test(text) ? `${text}0` : text;
}

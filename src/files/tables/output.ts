import type { Value, Written } from './values/index.js';

export interface OutputColumn {
  readonly title: string;
  readonly written: Written;
}

/** Amounts are decimal strings, dates `YYYY-MM-DD` and instants ISO 8601, as in JSON. */
export type OutputRow = readonly (Value | null | undefined)[];

export interface OutputTable {
  readonly title: string;
  readonly columns: readonly OutputColumn[];
  /** Asked for only as the file is sent, so that a large table is never in memory. */
  readonly rows: Iterable<OutputRow> | AsyncIterable<OutputRow>;
}

const CHUNK_LENGTH = 64 * 1024;

/** Joins small pieces of text, since a stream pays for each. */
export async function* inChunks(pieces: AsyncIterable<string>): AsyncGenerator<Buffer> {
  let chunk = '';
  for await (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield Buffer.from(chunk);
    chunk = '';
  }
  yield Buffer.from(chunk);
}

export function wordsFor(value: Value): string {
  if (typeof value !== 'boolean') return String(value);
  return value ? 'yes' : 'no';
}

export interface Column {
  readonly title: string;
  readonly align?: 'right';
}

export type Fact = readonly [label: string, value: string];

export interface TableBlock {
  readonly type: 'table';
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
  readonly total?: readonly string[];
}

/** A piece of a document or of a mail. It is plain JSON, and every string in it is text, never markup. */
export type Block =
  | { readonly type: 'heading' | 'paragraph' | 'alert' | 'note'; readonly text: string }
  | { readonly type: 'list'; readonly items: readonly string[] }
  | { readonly type: 'facts'; readonly facts: readonly Fact[] }
  | TableBlock;

export const heading = (text: string): Block => ({ type: 'heading', text });
export const paragraph = (text: string): Block => ({ type: 'paragraph', text });
/** What the reader must not miss. */
export const alert = (text: string): Block => ({ type: 'alert', text });
/** Small print. */
export const note = (text: string): Block => ({ type: 'note', text });
export const list = (items: readonly string[]): Block => ({ type: 'list', items });

export type OptionalFact = readonly [label: string, value: string | null | undefined];

/** Labels with their values. One that has no value is left out. */
export function facts(rows: readonly OptionalFact[]): Block {
  return { type: 'facts', facts: rows.filter((row): row is Fact => typeof row[1] === 'string') };
}

export function table(
  columns: readonly (string | Column)[],
  rows: readonly (readonly string[])[],
  { total }: { readonly total?: readonly string[] } = {},
): Block {
  const titled = columns.map((column) => (typeof column === 'string' ? { title: column } : column));
  return { type: 'table', columns: titled, rows, ...(total && { total }) };
}

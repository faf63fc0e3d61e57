/** A workbook's number, as the digits that the file stores, so that it never passes through a float. */
export interface NumberCell {
  readonly digits: string;
  /** What the cell's format makes of it. A date counts days from 30 Dec 1899, whatever the workbook's date system. */
  readonly format: 'plain' | 'percent' | 'date';
}

/** `#REF!` and the like, or a formula that was never calculated. */
export interface ErrorCell {
  readonly error: string;
}

/** An empty cell is the empty string. */
export type Cell = string | NumberCell | ErrorCell;

export interface SheetRow {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** A workbook's sheet, or the whole of a CSV file. Blank rows are left out. */
export interface Sheet {
  readonly file: string;
  /** Null for CSV. */
  readonly name: string | null;
  /** Null for a workbook. */
  readonly separator: string | null;
  readonly rows: readonly SheetRow[];
  /** What the user should know about how it was read. */
  readonly notes: readonly string[];
}

/** Drops what copying and exporting leave behind and nobody can see. */
export function cleaned(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]|(?<!\0)\0+$/g, '')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .normalize('NFC')
    .trim();
}

/** 0 is A, 26 is AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function placeOfSheet({ file, name }: Pick<Sheet, 'file' | 'name'>): string {
  return name === null ? file : `${file}, sheet ${JSON.stringify(name)}`;
}

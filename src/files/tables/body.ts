import { quoted } from '../../input/index.js';
import { bareUnit, type FoundColumn, type Heading } from './heading.js';
import { type CellProblem, problemIn } from './problem.js';
import type { Sheet, SheetRow } from './sheet.js';
import { shown } from './values/index.js';

/** What stands below a heading. */
export interface Body {
  readonly columns: readonly FoundColumn[];
  readonly rows: readonly SheetRow[];
  readonly problems: readonly CellProblem[];
  /** The rows that are no data, with what each is. */
  readonly skipped: readonly { row: number; as: string }[];
}

export function bodyOf(sheet: Sheet, heading: Heading): Body {
  const start = sheet.rows.indexOf(heading.row);
  const skipped = sheet.rows.slice(0, start).map(({ number }) => ({ row: number, as: 'above the heading' }));
  const skip = (row: SheetRow, as: string): void => {
    skipped.push({ row: row.number, as });
  };

  const rows: SheetRow[] = [];
  for (const row of sheet.rows.slice(start + 1)) {
    if (heading.found.every(({ index, heading }) => row.cells[index] === heading)) skip(row, 'the heading again');
    else if (isRule(row)) skip(row, 'a ruled line');
    else rows.push(row);
  }
  const units = rows[0] && unitsIn(sheet, rows[0], heading.found);
  if (units) for (const row of rows.splice(0, 1)) skip(row, 'units');
  for (const row of rows.splice(startOfFooter(rows, heading.found))) skip(row, 'a note below the table');
  return { columns: heading.found, problems: [], ...units, rows, skipped };
}

function isRule({ cells }: SheetRow): boolean {
  return cells.every((cell) => cell === '' || (typeof cell === 'string' && /^[-–—=_:]+$/.test(cell)));
}

/** The columns with their units, if the row holds no name or figure. */
function unitsIn(
  sheet: Sheet,
  row: SheetRow,
  found: readonly FoundColumn[],
): Pick<Body, 'columns' | 'problems'> | undefined {
  const unitOf = ({ index }: FoundColumn): string => bareUnit(shown(row.cells[index] ?? '')).replace(/^-$/, '');
  const isText = ({ column }: FoundColumn): boolean => column.type.written === 'text';
  const given = found.filter(unitOf);
  const isUnit = (each: FoundColumn): boolean =>
    each.column.type.takesUnit(unitOf(each)) || (isText(each) ? /^[%€£$¥]$/ : /^\D{1,12}$/).test(unitOf(each));
  if (given.every(isText) || !given.every(isUnit)) return undefined;

  const columns = found.map((each) => ({ ...each, unit: [...new Set([each.unit, unitOf(each)])].join(' ').trim() }));
  const problems = columns
    .filter((each) => !isText(each) && each.unit !== '' && !each.column.type.takesUnit(each.unit))
    .map((each) =>
      problemIn(sheet, { row: row.number, column: each }, `${quoted(each.unit)} is not a unit of this column.`),
    );
  return { columns, problems };
}

/** Lone sentences at the end, set off by a blank row, in a table where one cell could never make a row. */
function startOfFooter(rows: readonly SheetRow[], columns: readonly FoundColumn[]): number {
  if (columns.filter(({ column }) => column.required).length < 2) return rows.length;
  const isSentence = ({ cells }: SheetRow): boolean => {
    const [only, ...others] = cells.filter(Boolean);
    return others.length === 0 && typeof only === 'string' && only.includes(' ');
  };
  const last = rows.findLastIndex((row) => !isSentence(row));
  const first = rows.findIndex((row, index) => index > last && row.number > (rows[index - 1]?.number ?? Infinity) + 1);
  return first < 0 ? rows.length : first;
}

/** An unquoted 5,000,000 in a comma-separated file is three cells, and its first would pass for the amount. */
export function overflowIn(sheet: Sheet, heading: Heading, row: SheetRow): CellProblem | undefined {
  if (sheet.separator === null) return undefined;
  const named = heading.row.cells.findLastIndex(Boolean) + 1;
  if (row.cells.length <= named) return undefined;
  const texts = row.cells.map(shown);
  const isSplitNumber = (text: string, at: number): boolean =>
    /^\d{1,3}(\.\d+)?$/.test(text) && /\d$/.test(texts[at - 1] ?? '');
  const isWider = row.cells.length > heading.row.cells.length;
  const spills = texts.slice(named).some(Boolean);
  const splits = sheet.separator === ',' && texts.some(isSplitNumber);
  if (!((isWider && spills) || ((isWider || spills) && splits))) return undefined;
  const separator = sheet.separator === '\t' ? 'a tab' : `"${sheet.separator}"`;
  const message = `the row has ${row.cells.length} cells, and the heading has ${named}. Put quotes around any value that holds ${separator}.`;
  return problemIn(sheet, { row: row.number }, message);
}

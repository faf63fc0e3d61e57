import { Decimal, formatNumber, sum } from '../../money/index.js';
import type { FoundColumn } from './heading.js';
import type { Values } from './kind.js';
import type { Cell, SheetRow } from './sheet.js';

const LABEL = /^((grand|sub)[ -]?)?(totals?|totale|totaal|sum|summe|somme|gesamt|合計)(?![\p{L}\d])|\btotal:?$/iu;

const isNumeric = ({ column }: FoundColumn): boolean => ['amount', 'number'].includes(column.type.written);
const isLabel = (cell: Cell | undefined): boolean => typeof cell === 'string' && LABEL.test(cell);
const isFigure = (cell: Cell | undefined): boolean => typeof cell === 'object' || /^[\d.,]+$/.test(cell ?? '');

/** Whether a row holds only figures, under a label such as "Total" or at the very end. */
export function mayBeTotal(row: SheetRow, columns: readonly FoundColumn[], isLast: boolean): boolean {
  const first = row.cells.findIndex(Boolean);
  const isLabelled = isLabel(row.cells[first]);
  if (!isLabelled && !isLast) return false;
  return columns.every((found) => {
    const cell = row.cells[found.index];
    return !cell || isNumeric(found) || (isLabelled && (found.index === first || isFigure(cell)));
  });
}

export interface TotalRow {
  readonly row: SheetRow;
  readonly values: Values;
  readonly isLast: boolean;
}

/**
 * What to say of a row that is a total, or undefined if it is data after all: "Total" is also the name of a company.
 * `above` is the data so far, and `since` is where the previous subtotal left off.
 */
export function asTotal(
  { row, values, isLast }: TotalRow,
  columns: readonly FoundColumn[],
  above: readonly Values[],
  since: number,
): string | undefined {
  const figures = columns.filter((found) => isNumeric(found) && values[found.field] !== undefined);
  const amounts = figures.filter(({ column }) => column.type.written === 'amount');
  const sumFrom = (start: number, field: string): Decimal =>
    sum(above.slice(start).map((each) => new Decimal(String(each[field] ?? 0))));
  const differing = (start: number): FoundColumn | undefined =>
    (amounts.length > 0 ? amounts : figures).find(({ field }) => !sumFrom(start, field).eq(String(values[field])));

  const isComplete = columns.every(({ column, field }) => !column.required || values[field] !== undefined);
  const isLabelled = isLabel(row.cells.find(Boolean));
  const addsUp = figures.length > 0 && (!differing(since) || (isLast && !differing(0)));
  if (addsUp && above.length >= (isComplete || !isLabelled ? 2 : 1)) return 'a total';
  if (isComplete || !isLabelled || !isLast) return undefined;
  const wrong = amounts.length > 0 ? differing(0) : undefined;
  if (!wrong) return 'a total';
  const [stated, added] = [String(values[wrong.field]), sumFrom(0, wrong.field)].map(formatNumber);
  return `a total, but its ${wrong.column.title} of ${stated ?? ''} is not the ${added ?? ''} that the rows add up to`;
}

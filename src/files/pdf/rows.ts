import type { Pages } from './pages.js';
import { type Line, lineHeight, type Style } from './typesetter.js';

export interface Cell {
  readonly text: string;
  readonly style: Style;
  readonly width: number;
  readonly align?: 'right';
}

export interface RowLook {
  readonly padding: { readonly x: number; readonly y: number };
  readonly shade?: string;
  readonly edge?: string;
  readonly ruled?: boolean;
}

/** Cells side by side, each wrapped to its width. */
export class Row {
  private readonly cells: (Cell & { lines: Line[] })[];
  private readonly lineCount: number;
  private readonly step: number;

  constructor(
    private readonly pages: Pages,
    cells: readonly Cell[],
    private readonly look: RowLook,
  ) {
    this.cells = cells.map((cell) => ({
      ...cell,
      lines: pages.type.wrap(cell.text, cell.style, cell.width - 2 * look.padding.x),
    }));
    this.lineCount = Math.max(...this.cells.map(({ lines }) => lines.length));
    this.step = Math.max(...cells.map(({ style }) => lineHeight(style)));
  }

  /** The room it needs to start. A row stays in one piece unless it would take half a page. */
  get needs(): number {
    return this.height < this.pages.pageHeight / 2 ? this.height : this.heightOf(3);
  }

  get height(): number {
    return this.heightOf(this.lineCount);
  }

  /** `onNewPage` repeats a table's heading. */
  draw(onNewPage?: () => void): void {
    for (let from = 0; from < this.lineCount;) {
      if (from > 0 || this.needs > this.pages.room) {
        this.pages.turn();
        onNewPage?.();
      }
      const fitting = Math.max(1, Math.floor((this.pages.room - this.heightOf(0)) / this.step + 1e-6));
      const to = Math.min(this.lineCount, from + fitting);
      this.drawLines(from, to);
      from = to;
    }
  }

  private heightOf(lines: number): number {
    return lines * this.step + 2 * this.look.padding.y;
  }

  private drawLines(from: number, to: number): void {
    const { pages } = this;
    const { padding, shade, edge, ruled } = this.look;
    const height = this.heightOf(to - from);
    if (shade) pages.pdf.rect(pages.left, pages.y, pages.width, height).fill(shade);
    if (edge) pages.pdf.rect(pages.left, pages.y, 3, height).fill(edge);
    let left = pages.left;
    for (const { lines, style, width, align } of this.cells) {
      lines.slice(from, to).forEach((line, index) => {
        const x = align === 'right' ? left + width - padding.x - line.width : left + padding.x;
        pages.type.draw(line.text, style, x, pages.y + padding.y + index * this.step);
      });
      left += width;
    }
    pages.y += height;
    if (ruled) pages.rule();
  }
}

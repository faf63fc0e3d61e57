import { LineBreaker } from 'linebreak';
import { charactersOf, fontBytes, type FontName, type Run, runsOf, type Weight } from './fonts.js';

export interface Style {
  readonly size: number;
  readonly colour: string;
  readonly weight: Weight;
}

export interface Line {
  readonly text: string;
  readonly width: number;
}

const LEADING = 1.42;
/** Sums of widths differ in their last digits from the width of the whole. */
const SLACK = 0.01;

export function lineHeight({ size }: Style): number {
  return size * LEADING;
}

/** Measures, wraps and draws text whose characters may need several fonts, which pdfkit alone cannot. */
export class Typesetter {
  /** Whether any character had to be printed as its code. */
  substituted = false;
  private readonly registered = new Set<FontName>();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  width(text: string, style: Style): number {
    return this.runs(text, style).reduce((sum, run) => sum + this.use(run, style).widthOfString(run.text), 0);
  }

  /** The widths that the text takes if it is never wrapped, and if it is wrapped at every space. */
  extent(text: string, style: Style): { most: number; least: number } {
    const widest = (parts: string[]): number => Math.max(0, ...parts.map((part) => this.width(part, style)));
    const paragraphs = paragraphsOf(text);
    return { most: widest(paragraphs), least: widest(paragraphs.flatMap((one) => one.split(' '))) };
  }

  wrap(text: string, style: Style, width: number): Line[] {
    return paragraphsOf(text)
      .flatMap((one) => this.wrapParagraph(one, style, width + SLACK))
      .map((line) => ({ text: line, width: this.width(line, style) }));
  }

  /** One line, cut short if need be. */
  clip(text: string, style: Style, width: number): string {
    const [first, ...rest] = this.wrap(text, style, width - this.width('…', style));
    return (first?.text ?? '') + (rest.length > 0 ? '…' : '');
  }

  draw(text: string, style: Style, left: number, top: number): void {
    let x = left;
    for (const run of this.runs(text, style)) {
      this.use(run, style).fillColor(style.colour);
      this.pdf.text(run.text, x, top + style.size * 1.05, { lineBreak: false, baseline: 'alphabetic' });
      x += this.pdf.widthOfString(run.text);
    }
  }

  private wrapParagraph(text: string, style: Style, width: number): string[] {
    const fits = (part: string): boolean => this.width(part.trimEnd(), style) <= width;
    if (fits(text)) return [text];
    // A word stays whole if it can, so that an identifier or an amount is never split at a hyphen.
    const pieces = text
      .split(/(?<= )/)
      .flatMap((word) => (fits(word) ? [word] : breakable(word)))
      .flatMap((piece) => (fits(piece) ? [piece] : charactersOf(piece)));
    const lines: string[] = [];
    let line = '';
    for (const piece of pieces) {
      if (line !== '' && !fits(line + piece)) {
        lines.push(line.trimEnd());
        line = '';
      }
      line += piece;
    }
    return [...lines, line.trimEnd()];
  }

  private runs(text: string, style: Style): Run[] {
    const joined: Run[] = [];
    for (const run of runsOf(text, style.weight)) {
      if (run.substitute) this.substituted = true;
      const last = joined.at(-1);
      if (last?.font === run.font) joined[joined.length - 1] = { font: run.font, text: last.text + run.text };
      else joined.push(run);
    }
    return joined;
  }

  /** Each document parses its own copy: a shared one remembers glyphs, and would make the bytes depend on the past. */
  private use({ font }: Run, { size }: Style): PDFKit.PDFDocument {
    if (!this.registered.has(font)) {
      this.pdf.registerFont(font, fontBytes(font));
      this.registered.add(font);
    }
    return this.pdf.font(font).fontSize(size);
  }
}

function paragraphsOf(text: string): string[] {
  return text.replaceAll('\t', ' ').split(/\r\n|[\r\n\u2028\u2029]/);
}

/** The pieces between which Unicode allows a line to break. Japanese has no spaces, and needs this. */
function breakable(text: string): string[] {
  return Array.from(new LineBreaker(text), ({ substring }) => substring);
}

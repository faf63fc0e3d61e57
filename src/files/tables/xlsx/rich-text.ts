import { cleaned } from '../sheet.js';

/** Gathers a cell's value from its runs, leaving out formulas and the phonetic guides of Japanese text. */
export class RichText {
  private pieces: string[] = [];
  private isInValue = false;
  private isInGuide = false;

  open(tag: string): void {
    if (tag === 'rPh') this.isInGuide = true;
    this.isInValue = (tag === 't' || tag === 'v') && !this.isInGuide;
  }

  add(piece: string): void {
    if (this.isInValue) this.pieces.push(piece);
  }

  close(tag: string): void {
    if (tag === 'rPh') this.isInGuide = false;
    this.isInValue = false;
  }

  take(): string {
    const text = this.pieces.join('');
    this.pieces = [];
    return cleaned(text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number(`0x${code}`))));
  }
}

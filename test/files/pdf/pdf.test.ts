import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { alert, facts, heading, list, paragraph, renderPdf, table } from '../../../src/files/pdf/index.js';
import { open, pagesOf, textOf } from '../../support/pdf.js';

const pdfOf = (...blocks) => renderPdf({ title: 'Paper', reference: 'R-1', date: 0, blocks });

/** Each piece of text with the box that it fills. */
async function piecesOf(bytes) {
  const pdf = await open(bytes);
  const pieces = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    pieces.push(...items.map(({ str, width, transform }) => ({ str, right: transform[4] + width, y: transform[5] })));
  }
  return pieces;
}

describe('a PDF', () => {
  it.each([
    'Société Générale, Łódź, İstanbul, Việt Nam',
    'Εθνική Τράπεζα της Ελλάδος',
    'Банк Відродження',
    '株式会社みずほ銀行',
    '髙島屋と𠮟のｶﾌﾞｼｷ',
    'Alder東京Τράπεζα銀行Банк',
  ])('prints %s, in a heading and in a table', async (name) => {
    const text = await textOf(await pdfOf(heading(name), table(['Firm'], [[name]])));
    expect(text.replaceAll(' ', '').split(name.replaceAll(' ', ''))).toHaveLength(3);
    expect(text).not.toContain('U+');
  });

  it('prints the number of a character that it cannot print, and says so', async () => {
    const text = await textOf(await pdfOf(paragraph('한 א a\u202eb')));
    expect(text).toContain('[U+D55C] [U+05D0] a[U+202E]b');
    expect(text).toContain('stands as its Unicode number');
  });

  it('has the same bytes whatever was drawn in between', async () => {
    const first = await pdfOf(paragraph('Ångström 東京 office'));
    await pdfOf(paragraph('A ˚ ﬁ ffi 京都'));
    expect(await pdfOf(paragraph('Ångström 東京 office'))).toEqual(first);
  });

  it('carries a table across pages, each with its headings and its number, and loses no row', async () => {
    const rows = Array.from({ length: 120 }, (_, n) => [`Row-${n}.`, `${n},000`]);
    const pages = await pagesOf(
      await pdfOf(table(['Bond', { title: 'Amount', align: 'right' }], rows, { total: ['All', '7'] })),
    );
    expect(pages.length).toBeGreaterThan(2);
    pages.forEach((page, at) => {
      expect(page).toContain('Bond Amount');
      expect(page).toContain(`Paper · R-1 Page ${at + 1} of ${pages.length}`);
    });
    expect(pages.join().match(/Row-\d+\./g)).toEqual(rows.map(([name]) => name));
    expect(pages.at(-1)).toContain('All 7');
  });

  it('carries over a cell that is longer than a page', async () => {
    const lines = Array.from({ length: 200 }, (_, n) => `line${n}`);
    const text = await textOf(await pdfOf(facts([['Reason', lines.join('\n')]])));
    expect(text.match(/line\d+/g)).toEqual(lines);
  });

  it('keeps any text inside its margins, and all of it', async () => {
    const word = fc.string({ unit: fc.constantFrom(...'Wq東Жψ'), minLength: 1, maxLength: 150, size: 'max' });
    const words = fc.array(word, { minLength: 1, maxLength: 5 }).map((all) => all.join(' '));
    const letters = (text) => text.match(/[Wq東Жψ]/g).length;
    const holds = fc.asyncProperty(words, words, async (a, b) => {
      const blocks = [paragraph(a), alert(b), list([a]), facts([[a, b]]), table(['1', '2', '3'], [[a, b, a]])];
      const pieces = await piecesOf(await pdfOf(...blocks));
      // A4 is 595.28 points wide, and the margin is 54.
      expect(Math.max(...pieces.map(({ right }) => right))).toBeLessThan(542);
      expect(Math.min(...pieces.map(({ y }) => y))).toBeGreaterThan(30);
      expect(letters(pieces.map(({ str }) => str).join())).toBe(5 * letters(a) + 3 * letters(b));
    });
    await fc.assert(holds, { numRuns: 8 });
  });
});

import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Block, Fact } from './blocks.js';
import type { PdfDocument } from './document.js';
import { Pages, STYLES } from './pages.js';
import { PALETTE } from './palette.js';
import { Row } from './rows.js';
import { drawTable } from './tables.js';

const GAP = 9;
const LABEL_WIDTH = 160;
/** A heading is never left alone at the foot of a page. */
const ROOM_AFTER_HEADING = 90;

const SUBSTITUTES =
  'A character that this document cannot print stands as its Unicode number in square brackets, after “U+”.';

export function draw(document: PdfDocument): Promise<Buffer> {
  const { title, subtitle, reference, date, landscape, blocks } = document;
  const caption = reference === undefined ? title : `${title} · ${reference}`;
  const pdf = new PDFDocument({
    size: 'A4',
    layout: landscape ? 'landscape' : 'portrait',
    margin: 0,
    font: '',
    lang: 'en-GB',
    bufferPages: true,
    displayTitle: true,
    info: { Title: caption, Creator: 'Rastline', CreationDate: new Date(date) },
  });
  const pages = new Pages(pdf);
  pages.write(title, STYLES.title);
  if (subtitle !== undefined) pages.write(subtitle, STYLES.subtitle);
  pages.skip(GAP);
  pages.rule(PALETTE.accent, 1.25);
  pages.skip(4);
  for (const block of blocks) drawBlock(pages, block);
  if (pages.type.substituted) drawBlock(pages, { type: 'note', text: SUBSTITUTES });
  pages.number(caption);
  pdf.end();
  return buffer(pdf);
}

function drawBlock(pages: Pages, block: Block): void {
  pages.skip(GAP);
  switch (block.type) {
    case 'heading':
      pages.skip(GAP);
      pages.need(ROOM_AFTER_HEADING);
      pages.write(block.text, STYLES.heading);
      pages.y -= GAP / 2;
      break;
    case 'paragraph':
      pages.write(block.text, STYLES.body);
      break;
    case 'note':
      pages.write(block.text, STYLES.note);
      break;
    case 'alert':
      drawAlert(pages, block.text);
      break;
    case 'list':
      for (const item of block.items) drawItem(pages, item);
      break;
    case 'facts':
      for (const fact of block.facts) drawFact(pages, fact);
      break;
    case 'table':
      drawTable(pages, block);
  }
}

function drawAlert(pages: Pages, text: string): void {
  const look = { padding: { x: 12, y: 8 }, shade: PALETTE.alertShade, edge: PALETTE.alertEdge };
  new Row(pages, [{ text, style: STYLES.body, width: pages.width }], look).draw();
}

function drawItem(pages: Pages, text: string): void {
  const bullet = { text: '•', style: STYLES.label, width: 12 };
  const item = { text, style: STYLES.body, width: pages.width - bullet.width };
  new Row(pages, [bullet, item], { padding: { x: 0, y: 1.5 } }).draw();
}

function drawFact(pages: Pages, [label, value]: Fact): void {
  const cells = [
    { text: label, style: STYLES.label, width: LABEL_WIDTH },
    { text: '', style: STYLES.label, width: GAP },
    { text: value, style: STYLES.body, width: pages.width - LABEL_WIDTH - GAP },
  ];
  new Row(pages, cells, { padding: { x: 0, y: 1.75 } }).draw();
}

import type { PdfDocument } from './document.js';

export * from './blocks.js';
export * from './document.js';
export * from './palette.js';

/** The same document always gives the same bytes. pdfkit is slow to load, so it waits for the first call. */
export async function renderPdf(document: PdfDocument): Promise<Buffer> {
  const { draw } = await import('./draw.js');
  return draw(document);
}

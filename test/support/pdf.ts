import { extractText, getDocumentProxy } from 'unpdf';

export function open(bytes) {
  return getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
}

/** The words of each page, as PDF.js reads them, with all spacing made one space. */
export async function pagesOf(bytes) {
  const { text } = await extractText(await open(bytes));
  return text.map((page) => page.replace(/\s+/g, ' ').trim());
}

export async function textOf(bytes) {
  return (await pagesOf(bytes)).join(' ');
}

import type { NumberCell } from '../sheet.js';
import type { Archive } from './archive.js';

export interface NumberFormat {
  readonly format: NumberCell['format'];
  /** `000000000` shows leading zeros that the number itself has lost. */
  readonly width?: number;
}

const between = (id: number, from: number, to: number): boolean => id >= from && id <= to;

/** The formats that ECMA-376 numbers without spelling them out, the East Asian dates included. */
function builtIn(id: number): NumberFormat {
  if (id === 9 || id === 10) return { format: 'percent' };
  const isDate = between(id, 14, 22) || between(id, 27, 36) || between(id, 45, 47) || between(id, 50, 58);
  return { format: isDate ? 'date' : 'plain' };
}

function custom(code: string): NumberFormat {
  if (/^0{2,30}$/.test(code)) return { format: 'plain', width: code.length };
  // A per cent sign in quotes is only a label, and does not multiply by a hundred.
  const active = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
  if (active.includes('%')) return { format: 'percent' };
  return { format: /[dmyhs]/i.test(active) && !/[#?]|^0/.test(active) ? 'date' : 'plain' };
}

/** The format of each cell style, by the style's index. */
export async function readNumberFormats(archive: Archive, part: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  await archive.visit(part, {
    open(tag, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      const id = Number(attribute('numFmtId') ?? 0);
      if (tag === 'numFmt' && section === 'numFmts') codes.set(id, attribute('formatCode') ?? '');
      if (tag === 'xf' && section === 'cellXfs') ids.push(id);
      if (ids.length + codes.size > 200_000) throw new Error('it has too many styles');
    },
  });
  return ids.map((id) => {
    const code = codes.get(id);
    return code === undefined ? builtIn(id) : custom(code);
  });
}

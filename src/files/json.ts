import { InputError } from '../input/index.js';

/** Reads JSON as editors and shells save it: UTF-8 with or without a mark, or UTF-16. */
export function parseJson(bytes: Uint8Array, place: string): unknown {
  const source = decode(bytes, place);
  if (source.trim() === '') throw InputError.at(place, 'the file is empty');
  try {
    return JSON.parse(source);
  } catch (error) {
    const cause = (error as SyntaxError).message
      .replace(/\s+/g, ' ')
      .replace(/ in JSON at position (\d+).*/, (_, at) => {
        return ` on line ${source.slice(0, Number(at)).split('\n').length}`;
      });
    throw InputError.at(place, `the file is not valid JSON: ${cause}`);
  }
}

function decode(bytes: Uint8Array, place: string): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw InputError.at(place, 'the file is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
}

/** JSON starts with an ASCII character, so without a mark the place of the zero byte tells. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

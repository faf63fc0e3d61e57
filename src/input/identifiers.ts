import { z } from 'zod';

/** Letters count from ten in all three schemes: A is 10, Z is 35. */
const valueOf = (character: string): number => Number.parseInt(character, 36);
const asDigits = (code: string): string => Array.from(code, valueOf).join('');
const digitSum = (value: number): number => Math.floor(value / 10) + (value % 10);

/** Doubles every second value from the right and adds up the digits. A sound code comes to a multiple of ten. */
function passesLuhn(values: readonly number[]): boolean {
  const doubled = values.toReversed().map((value, index) => (index % 2 === 1 ? value * 2 : value));
  return doubled.reduce((sum, value) => sum + digitSum(value), 0) % 10 === 0;
}

const CUSIP_CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*@#';

function identifier(shape: RegExp, form: string, isSound: (code: string) => boolean): z.ZodString {
  return z
    .string()
    .overwrite((code) => code.replace(/[\s-]/g, '').replace(/[a-z]/g, (letter) => letter.toUpperCase()))
    .regex(shape, { error: form, abort: true })
    .refine(isSound, 'its check digit does not match, so a character is mistyped');
}

/** ISO 6166. Like the others, it may be typed in lower case and with spaces or hyphens. */
export const isin = identifier(
  /^[A-Z]{2}[A-Z0-9]{9}\d$/,
  'an ISIN is two letters, nine letters or digits and a check digit',
  (code) => passesLuhn(Array.from(asDigits(code), Number)),
);

export const cusip = identifier(
  /^[A-Z0-9*@#]{8}\d$/,
  'a CUSIP is eight letters or digits and a check digit, leading zeros included',
  (code) => passesLuhn(Array.from(code, (character) => CUSIP_CHARACTERS.indexOf(character))),
);

/** ISO 17442. */
export const lei = identifier(
  /^[A-Z0-9]{18}\d{2}$/,
  'an LEI is eighteen letters or digits and two check digits',
  (code) => BigInt(asDigits(code)) % 97n === 1n,
);

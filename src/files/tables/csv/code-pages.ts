import iconv from 'iconv-lite';

/** Whether these words, each with a character beyond ASCII, could be what somebody wrote. */
type Test = (words: readonly string[]) => boolean;

const SIGNS = /[€£¥§°±×÷½¼¾©®™‘’“”„«»–—…•·№´\u00a0]/u;

/** Each word keeps to the letters of one language. */
function spelledIn(...alphabets: string[]): Test {
  return (words) =>
    words.every((word) => {
      const accented = word.match(/[^\p{ASCII}]/gu) ?? [];
      const isMostlyPlain = accented.length <= 1 + word.length / 2 && !/[^\p{ASCII}]{4}/u.test(word);
      const fits = (alphabet: string): boolean =>
        accented.every((letter) => alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()));
      return isMostlyPlain && alphabets.some(fits);
    });
}

function each(pattern: RegExp): Test {
  return (words) => words.every((word) => pattern.test(word));
}

function isGreek(words: readonly string[]): boolean {
  const isAccented = (word: string): boolean =>
    word.length < 5 || word === word.toUpperCase() || /[άέήίόύώΆ-Ώ]/.test(word);
  return each(/^[Ά-Ϋ]*[ά-ία-ώ]*$/)(words) && words.every((word) => isAccented(word) && !/ς.|σ$/.test(word));
}

/** Chinese and Korean code pages keep their everyday characters in one block, and most of any text comes from it. */
function everyday(encoding: string, script: RegExp, lastLead: number): Test {
  const isEveryday = (character: string): boolean => {
    const [lead = 0, trail = 0] = iconv.encode(character, encoding);
    return lead >= 0xa1 && lead <= lastLead && (encoding === 'big5' || trail >= 0xa1);
  };
  return (words) => {
    const characters = words.join('').match(/\P{ASCII}/gu) ?? [];
    return each(script)(words) && characters.filter(isEveryday).length >= 0.7 * characters.length;
  };
}

const HAN = /^[\p{Script=Latin}\p{Script=Han}\u3000-\u303f\uff01-\uff5e]+$/u;

/** Nearly any text in one of these is well formed in the others, so none of them is taken unasked. */
const NEVER_CERTAIN = ['gbk', 'big5', 'euc-kr'];

/** Western letters that keep to no one language, as in a made-up name. */
const isWestern = spelledIn('àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœšž');

const CODE_PAGES: Readonly<Record<string, Test>> = {
  'windows-1252': spelledIn(
    'àâæçéèêëîïôœùûüÿ',
    'äöüßé',
    'áéíóúüñºª',
    'áàâãçéêíóôõúºª',
    'àèéìòù',
    'åäöæøé',
    'áðéíóúýþæö',
  ),
  'windows-1250': spelledIn('ąćęłńóśźż', 'áäčďéěíĺľňóôŕřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'),
  'windows-1254': spelledIn('âçğıİîöşûü'),
  'windows-1251': each(/^[А-ЯЁЄІЇҐ]*[а-яёєіїґ]*$/),
  'windows-1253': isGreek,
  shift_jis: each(/^[\p{ASCII}\p{Script=Han}\u3000-\u30ff\uff01-\uff5e]+$/u),
  gbk: everyday('gbk', HAN, 0xd7),
  big5: everyday('big5', HAN, 0xc6),
  'euc-kr': everyday('euc-kr', /^[\p{ASCII}\p{Script=Hangul}]+$/u, 0xc8),
};

export interface CodePageReading {
  readonly encoding: string;
  /** The first word beyond ASCII, as this code page has it. */
  readonly example: string;
}

/**
 * The Windows code page of these bytes, or those that it might be. Statistical detectors need paragraphs, and a blotter
 * may have one accented name, so this goes by spelling.
 */
export function codePageOf(bytes: Buffer): CodePageReading | CodePageReading[] {
  const sample = Buffer.from(fieldsBeyondAscii(bytes).join('\n'), 'latin1');
  const readings = Object.entries(CODE_PAGES).map(([encoding, test]) => {
    const pieces = iconv.decode(sample, encoding).match(/[\p{L}\P{ASCII}]+/gu) ?? [];
    const foreign = pieces.filter((piece) => /\P{ASCII}/u.test(piece));
    const words = foreign.flatMap((piece) => piece.split(SIGNS)).filter((word) => /\P{ASCII}/u.test(word));
    return { encoding, example: foreign[0] ?? '', words, isPlausible: test(words) };
  });
  const [western] = readings;
  const plausible = readings.filter(({ isPlausible }) => isPlausible);
  // Two-byte code pages swallow the letter after an accent, and make one stray character in a Latin word of the pair.
  const rivals = plausible.filter(
    ({ words }) => !words.some((word) => /[a-z]/.test(word) && /[\u2e80-\ud7a3]/.test(word)),
  );
  if (western && (western.isPlausible || (rivals.length === 0 && isWestern(western.words)))) return western;
  const [only] = plausible;
  if (only && plausible.length === 1 && !NEVER_CERTAIN.includes(only.encoding)) return only;
  return plausible.length > 1 ? plausible : [...new Set([...plausible, ...readings])];
}

function fieldsBeyondAscii(bytes: Buffer): string[] {
  const found = new Set<string>();
  for (const [field] of bytes.toString('latin1').matchAll(/[^,;\t\r\n]{1,2000}/g)) {
    if (/[\x80-\xff]/.test(field)) found.add(field);
    if (found.size === 200) break;
  }
  return [...found];
}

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

/** Chinese and Korean code pages keep their everyday characters in one block. */
function everyday(encoding: string, script: RegExp, lastLead: number): Test {
  const isEveryday = (character: string): boolean => {
    const [lead = 0, trail = 0] = iconv.encode(character, encoding);
    return lead < 0x80 || (lead >= 0xa1 && lead <= lastLead && (encoding === 'big5' || trail >= 0xa1));
  };
  return (words) => each(script)(words) && words.every((word) => Array.from(word).every(isEveryday));
}

const HAN = /^[\p{ASCII}\p{Script=Han}\u3000-\u303f\uff01-\uff5e]+$/u;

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
  gbk: everyday('gbk', HAN, 0xf7),
  big5: everyday('big5', HAN, 0xc6),
  'euc-kr': everyday('euc-kr', /^[\p{ASCII}\p{Script=Hangul}]+$/u, 0xc8),
};

export interface CodePageReading {
  readonly encoding: string;
  /** The first word beyond ASCII, as this code page has it. */
  readonly example: string;
  readonly isPlausible: boolean;
}

/**
 * How each Windows code page would read these bytes. Statistical detectors need paragraphs, and a blotter may have one
 * accented name, so this goes by spelling.
 */
export function readingsOf(bytes: Buffer): CodePageReading[] {
  const sample = Buffer.from(fieldsBeyondAscii(bytes).join('\n'), 'latin1');
  return Object.entries(CODE_PAGES).map(([encoding, test]) => {
    const pieces = iconv.decode(sample, encoding).match(/[\p{L}\P{ASCII}]+/gu) ?? [];
    const foreign = pieces.filter((piece) => /\P{ASCII}/u.test(piece));
    const words = foreign.flatMap((piece) => piece.split(SIGNS)).filter((word) => /\P{ASCII}/u.test(word));
    return { encoding, example: foreign[0] ?? '', isPlausible: test(words) };
  });
}

function fieldsBeyondAscii(bytes: Buffer): string[] {
  const found = new Set<string>();
  for (const [field] of bytes.toString('latin1').matchAll(/[^,;\t\r\n]{1,2000}/g)) {
    if (/[\x80-\xff]/.test(field)) found.add(field);
    if (found.size === 200) break;
  }
  return [...found];
}

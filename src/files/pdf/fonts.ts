import fs from 'node:fs';
import { createRequire } from 'node:module';
import * as fontkit from 'fontkit';

/** In order of preference. */
const FILES = {
  regular: [
    'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
    '@expo-google-fonts/biz-udpgothic/400Regular/BIZUDPGothic_400Regular.ttf',
  ],
  bold: [
    'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
    '@expo-google-fonts/biz-udpgothic/700Bold/BIZUDPGothic_700Bold.ttf',
  ],
} as const;

export type Weight = keyof typeof FILES;
export type FontName = (typeof FILES)[Weight][number];

/** Text that one font prints. */
export interface Run {
  readonly font: FontName;
  readonly text: string;
  /** It stands for a character that cannot be printed. */
  readonly substitute?: true;
}

const PLAIN = /^[ -~]*$/;
/** They choose a glyph's variant or a place to break, and have no shape of their own. */
const SHAPELESS = /\p{Variation_Selector}|\p{Join_Control}|[\u00ad\u200b\u2060\ufeff]/gu;
/** Lines are set from left to right, which would scramble these scripts; and a control has nothing to show. */
const UNPRINTABLE = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Nko}\p{C}]/u;

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const opened = new Map<FontName, { bytes: Buffer; font: fontkit.Font }>();

/** A font is read when it is first needed, so most processes never read the Japanese one. */
function open(name: FontName): { bytes: Buffer; font: fontkit.Font } {
  let file = opened.get(name);
  if (!file) {
    const bytes = fs.readFileSync(createRequire(import.meta.url).resolve(name));
    file = { bytes, font: fontkit.create(bytes) as fontkit.Font };
    opened.set(name, file);
  }
  return file;
}

export function fontBytes(name: FontName): Buffer {
  return open(name).bytes;
}

/** Splits text by the font that has each character. One that none has becomes its code, as in [U+D55C]. */
export function runsOf(text: string, weight: Weight): Run[] {
  const [main] = FILES[weight];
  if (PLAIN.test(text)) return [{ font: main, text }];
  return [...graphemes.segment(text.normalize('NFC').replace(SHAPELESS, ''))].map(({ segment }) => {
    const codes = Array.from(segment, (character) => character.codePointAt(0) ?? 0);
    const has = (name: FontName): boolean => codes.every((code) => open(name).font.hasGlyphForCodePoint(code));
    const font = UNPRINTABLE.test(segment) ? undefined : FILES[weight].find(has);
    return font ? { font, text: segment } : { font: main, text: codes.map(codeOf).join(''), substitute: true };
  });
}

export function charactersOf(text: string): string[] {
  return [...graphemes.segment(text)].map(({ segment }) => segment);
}

function codeOf(code: number): string {
  return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
}

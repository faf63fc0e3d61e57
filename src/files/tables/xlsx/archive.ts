import { crc32 } from 'node:zlib';
import { Parser } from 'saxen';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../../input/index.js';
import { LIMITS, megabytes } from '../limits.js';

const MOST_PARTS = 10_000;
const LONGEST_TOKEN = 1_000_000;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export type Attribute = (name: string) => string | undefined;

/** Tags and attributes come without their namespace prefix, which differs from one program to the next. */
export interface XmlVisitor {
  open?(tag: string, attribute: Attribute): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** The zip archive that a workbook is. Its parts are streamed, and none may unpack to more than it declares. */
export class Archive {
  private constructor(
    private readonly file: string,
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  static async open(bytes: Buffer, file: string): Promise<Archive> {
    return orDamaged(file, async () => {
      const zip = await yauzl.fromBufferPromise(bytes, { validateEntrySizes: true });
      if (zip.entryCount > MOST_PARTS) throw new Error('it has too many parts');
      const parts = new Map<string, Entry>();
      let unpacked = 0;
      for await (const entry of zip.eachEntry()) {
        parts.set(entry.fileName.toLowerCase(), entry);
        unpacked += entry.uncompressedSize;
      }
      if (unpacked <= LIMITS.unpackedBytes) return new Archive(file, zip, parts);
      const limit = megabytes(LIMITS.unpackedBytes);
      throw InputError.at(file, `the workbook unpacks to ${megabytes(unpacked)}, and the limit is ${limit}. Split it.`);
    });
  }

  has(part: string): boolean {
    return this.parts.has(part.toLowerCase());
  }

  async visit(part: string, visitor: XmlVisitor): Promise<void> {
    await orDamaged(this.file, async () => {
      const entry = this.parts.get(part.toLowerCase());
      if (!entry) throw new Error(`${part} is missing`);
      const decoder = new TextDecoder('utf-8', { fatal: true });
      let checksum = 0;
      let sinceLastTag = 0;
      const parser = parserFor(visitor, () => (sinceLastTag = 0));
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        if (sinceLastTag > LONGEST_TOKEN) throw new Error('a cell has over a million characters');
        checksum = crc32(chunk, checksum);
        sinceLastTag += chunk.length;
        parser.write(decoder.decode(chunk, { stream: true }));
      }
      parser.end();
      if (checksum !== entry.crc32) throw new Error(`${part} fails its checksum`);
    });
  }
}

async function orDamaged<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw InputError.at(file, `the workbook is damaged or cut short (${(error as Error).message}). Save it again.`);
  }
}

function parserFor(visitor: XmlVisitor, onTag: () => void): Parser {
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => {
    onTag();
    visitor.open?.(unprefixed(name), (wanted) => attributeOf(attributes() || {}, wanted));
  });
  parser.on('closeTag', (name) => visitor.close?.(unprefixed(name)));
  parser.on('text', (text) => visitor.text?.(unescaped(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', (error) => {
    throw error;
  });
  return parser;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

function attributeOf(attributes: Record<string, string>, wanted: string): string | undefined {
  const name = wanted.startsWith(':') ? Object.keys(attributes).find((each) => each.endsWith(wanted)) : wanted;
  const value = name === undefined ? undefined : attributes[name];
  return value === undefined ? undefined : unescaped(value);
}

/** saxen's own decoder breaks characters beyond the basic plane. */
function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x[\da-fA-F]+|#\d+|amp|lt|gt|quot|apos);/g, (_, entity: string) => {
    return ENTITIES[entity] ?? String.fromCodePoint(Number(entity.replace('#', '0')));
  });
}

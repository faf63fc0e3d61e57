import fs from 'node:fs';
import { createRequire } from 'node:module';
import { InputError, type Problem } from '../input/index.js';

const MOST_PROBLEMS_SHOWN = 50;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you may not read it',
};

/** The bytes of a file, or of standard input for `-`. */
export function readBytes(file: string): Buffer {
  try {
    return fs.readFileSync(file === '-' ? 0 : file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw InputError.at(file, CAUSES[code] ?? message);
  }
}

export function print(...paragraphs: string[]): void {
  process.stdout.write(`${paragraphs.filter(Boolean).join('\n\n')}\n`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, null, 2));
}

export function reportProblems(problems: readonly Problem[]): void {
  console.error(`rastline: ${new InputError(problems.slice(0, MOST_PROBLEMS_SHOWN)).message}`);
  if (problems.length > MOST_PROBLEMS_SHOWN) console.error(`and ${problems.length - MOST_PROBLEMS_SHOWN} more`);
}

export function packageVersion(): string {
  return (createRequire(import.meta.url)('rastline/package.json') as { version: string }).version;
}

/** Gathers the values of a flag that may be repeated. */
export function appended(value: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

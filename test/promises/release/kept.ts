// What is kept of each release, in a folder named for its version.
import { createHash } from 'node:crypto';
import fs from 'node:fs';

export const KEPT = 'test/promises/release/kept';

/** The keys of two of the kept data's users. They open nothing else. */
export const KEYS = { administrator: 'rlk_kept-administrator', staff: 'rlk_kept-staff' };

export const keptFile = (version, name) => `${KEPT}/${version}/${name}`;
export const readKept = (version, name) => JSON.parse(fs.readFileSync(keptFile(version, name), 'utf8'));

export function migrationChecksums() {
  const textOf = (file) => fs.readFileSync(`migrations/${file}`, 'utf8').replaceAll('\r\n', '\n');
  const files = fs.readdirSync('migrations').sort();
  return Object.fromEntries(files.map((file) => [file, createHash('sha256').update(textOf(file)).digest('hex')]));
}

/** Without its sentences, which a later release may put better. */
export function factsOf(json, prose) {
  return JSON.parse(
    JSON.stringify(json, (key, value) => (prose.includes(key) && !isSchema(value) ? undefined : value)),
  );
}

/** A field may itself be called `description`. */
const isSchema = (value) => ['type', 'anyOf', '$ref'].some((key) => value?.[key] !== undefined);

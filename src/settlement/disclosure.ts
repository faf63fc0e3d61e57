import type { EntryBodyJson } from './entries/index.js';

interface Naming {
  readonly designee?: string | undefined;
  readonly identifier?: string | undefined;
}

/** An entry as the other party may see it: wherever it gives an identifier, that stands in for the designee's name. */
export function entrySeenBy<Json extends EntryBodyJson & { readonly by: string }>(
  entry: Json,
  viewer: string | undefined,
): Json {
  if (viewer === undefined || viewer === entry.by) return entry;
  const body: EntryBodyJson = entry;
  if (body.type === 'nops' || body.type === 'seller-notice') return { ...entry, lines: body.lines.map(masked) };
  if (body.type === 'amendment') return { ...entry, replace: body.replace.map(masked) };
  return body.type === 'designation' ? { ...entry, ...masked(body) } : entry;
}

function masked(naming: Naming): Naming {
  return naming.identifier === undefined ? naming : { ...naming, designee: naming.identifier };
}

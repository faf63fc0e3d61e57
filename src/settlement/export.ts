import { entrySeenBy } from './disclosure.js';
import type { ReplayFileJson } from './replay-file.js';

/** The file that one party to a RAST may have: that RAST and its entries, with hidden designees under their identifiers. */
export function replayFileSeenBy(file: ReplayFileJson, rastId: string, viewer: string): ReplayFileJson {
  return {
    ...file,
    rasts: file.rasts.filter(({ id }) => id === rastId),
    entries: (file.entries ?? []).filter(({ rast }) => rast === rastId).map((entry) => entrySeenBy(entry, viewer)),
  };
}

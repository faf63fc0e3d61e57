// From drafts to entries and their effects, in memory.
import type { Instant } from '../../calendar/index.js';
import type { Standing } from './authority.js';
import { changesIn, type RastChange } from './change.js';
import { bodyOf, type Draft } from './draft.js';
import type { Group, Replayed } from './group.js';
import { linkOf } from './hash-chain.js';
import { idOfEntry, type Recorder, type StoredEntry } from './stored.js';

export interface Authorised extends Standing {
  readonly draft: Draft;
}

export interface Signature {
  readonly recordedAt: Instant;
  readonly recorder: Recorder;
  readonly approver: Recorder | null;
}

export interface Posting {
  /** In the order of the drafts. */
  readonly entries: readonly StoredEntry[];
  readonly replayed: Replayed;
  readonly changes: readonly RastChange[];
}

export function post(group: Group, drafts: readonly Authorised[], signature: Signature): Posting {
  const lastTurn = group.entries.at(-1)?.turn ?? 0;
  const counts = new Map<string, number>();
  const unsealed = drafts.map(({ draft, party, mode, receivedAt }, index) => {
    const { rast: rastId, via = null, note = null } = draft;
    const seq = (counts.get(rastId) ?? group.member(rastId).rast.entryCount) + 1;
    counts.set(rastId, seq);
    const place = { id: idOfEntry(rastId, seq), rastId, seq, turn: lastTurn + index + 1 };
    return { ...place, party, mode, receivedAt, ...signature, via, note, body: bodyOf(draft) };
  });

  const replayed = group.replay(signature.recordedAt, unsealed);

  const heads = new Map<string, string>();
  const entries = unsealed.map((entry) => {
    const timed = { ...entry, effectiveAt: replayed.outcomeOf(entry.id).effectiveAt };
    const hash = linkOf(heads.get(entry.rastId) ?? group.member(entry.rastId).rast.head, timed);
    heads.set(entry.rastId, hash);
    return { ...timed, hash };
  });
  return { entries, replayed, changes: changesIn(group, replayed, entries) };
}

import { useState } from 'react';

export interface Pages {
  readonly cursor: string | undefined;
  readonly number: number;
  readonly forward: (next: string) => void;
  readonly back: () => void;
}

/** The way through a list that is paged by cursor. A change of `filters` starts again from the first page. */
export function usePages(filters: unknown): Pages {
  const key = JSON.stringify(filters);
  const [trail, setTrail] = useState({ key, cursors: [] as string[] });
  const cursors = trail.key === key ? trail.cursors : [];
  return {
    cursor: cursors.at(-1),
    number: cursors.length + 1,
    forward: (next) => setTrail({ key, cursors: [...cursors, next] }),
    back: () => setTrail({ key, cursors: cursors.slice(0, -1) }),
  };
}

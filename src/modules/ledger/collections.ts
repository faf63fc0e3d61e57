export { groupBy } from '../../settlement/index.js';

/** How many RASTs one statement writes, and one call of a listener hears of. */
export const BATCH = 500;

export function* inBatches<Item>(items: readonly Item[], size = BATCH): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** For a look-up that only a fault of ours could miss. */
export function found<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`The ledger has lost track of ${what}.`);
  return value;
}

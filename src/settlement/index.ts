export { type AuctionFacts, currenciesWithoutRate, problemsIn, repeatedIds } from './book.js';
export * from './cover.js';
export { entrySeenBy } from './disclosure.js';
export {
  type Entry,
  entry,
  type EntryBody,
  entryBody,
  type EntryBodyJson,
  type EntryJson,
  type EntryType,
  kindOf,
} from './entries/index.js';
export { type Envelope, envelope } from './formats/envelope.js';
export * from './export/replay-file-seen-by.js';
export * from './formats/obligation.js';
export * from './formats/rast.js';
export * from './formats/related.js';
export * from './formats/result.js';
export * from './formats/view.js';
export * from './neighbours.js';
export * from './replay-file.js';
export * from './replay.js';
export * from './group-by.js';

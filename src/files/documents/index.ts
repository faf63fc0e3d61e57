import { auctionDocument } from './auction.js';
import { coveredDocument } from './covered.js';
import { replayDocument } from './replay.js';

export const DOCUMENTS = { auction: auctionDocument, covered: coveredDocument, replay: replayDocument } as const;
export type DocumentName = keyof typeof DOCUMENTS;

export * from './document.js';
export * from './entry-items.js';
export { settingsTable } from './settings.js';
export * from './tabled-document.js';

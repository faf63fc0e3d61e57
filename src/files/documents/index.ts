import { auctionDocument } from './auction.js';
import { coveredDocument } from './covered.js';

export const DOCUMENTS = { auction: auctionDocument, covered: coveredDocument } as const;
export type DocumentName = keyof typeof DOCUMENTS;

export type { DocumentKind, Json } from './document.js';
export { settingsTable } from './settings.js';
export * from './tabled-document.js';

import { auctionFile } from '../../auction/submissions.js';
import { initialMarkets, limitOrders, requests } from '../kinds/submissions.js';
import { type DocumentKind, inOwnCurrency } from './document.js';

export const auctionDocument: DocumentKind = {
  name: 'auction',
  schema: auctionFile,
  parts: [
    { kind: initialMarkets, list: 'initialMarkets' },
    inOwnCurrency({ kind: requests, list: 'physicalSettlementRequests', isExpected: true }),
    inOwnCurrency({ kind: limitOrders, list: 'limitOrders', isExpected: true }),
  ],
  exampleSettings: { Preset: 'intrum-2025', 'Minimum submissions': 1 },
};

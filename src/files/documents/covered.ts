import { coveredFile } from '../../covered/file.js';
import { coveredTrades } from '../kinds/covered-trades.js';
import { holidays } from '../kinds/holidays.js';
import { type DocumentKind, inOwnCurrency } from './document.js';

export const coveredDocument: DocumentKind = {
  name: 'covered',
  schema: coveredFile,
  parts: [
    inOwnCurrency({ kind: coveredTrades, list: 'trades' }),
    { kind: holidays, list: 'calendars.closures', hasNoExample: true },
  ],
  exampleSettings: { Preset: 'intrum-2025', 'Result date': '2025-01-16', 'Final price': '40.625' },
};

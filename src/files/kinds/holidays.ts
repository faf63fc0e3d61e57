import type { z } from 'zod';
import { closure } from '../../calendar/index.js';
import { codeValue, dateValue, type TableKind, textValue } from '../tables/index.js';
import { optional } from './columns.js';

export const holidays: TableKind<z.infer<typeof closure>> = {
  name: 'holidays',
  title: 'Holidays',
  about: "Days on which a centre is closed, beyond its calendar's own.",
  sheetSynonyms: ['Closures', 'Calendar'],
  party: 'centre',
  columns: {
    centre: {
      title: 'Centre',
      type: codeValue,
      required: true,
      about: 'Such as GBLO or USNY.',
      example: 'GBLO',
      synonyms: ['Center', 'Calendar', 'Business centre', 'Business center', 'Code'],
    },
    date: {
      title: 'Date',
      type: dateValue,
      required: true,
      about: 'The day that is closed.',
      example: '2030-06-03',
      synonyms: ['Day', 'Holiday date', 'Closed on'],
    },
    reason: {
      ...optional('Reason', textValue, 'What the day is.', 'Name', 'Holiday', 'Description', 'Holiday name'),
      example: 'Example holiday',
    },
  },
  schema: closure,
};

import { z } from 'zod';
import { timeOfDay, timeZone } from '../../calendar/index.js';
import { listed } from '../../input/index.js';

const columnChoice = z.string().regex(/^[^=]+=.+$/, 'expected COLUMN=HEADING, such as Amount=Size');

/** What settles a file that could be read in two ways. None is needed for a file that can be read in only one. */
export const readOptions = z.object({
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark of amounts and rates.'),
  dateOrder: z.enum(['dmy', 'mdy']).optional().describe('Whether the day or the month comes first.'),
  timeZone: timeZone.optional().describe('The zone of times that state none, such as Europe/London.'),
  timeOfDay: timeOfDay.optional().describe('The time, as HH:MM, of entries that state only their date.'),
  percent: z
    .enum(['points', 'fractions'])
    .optional()
    .describe('Whether a bare 0.5 is 0.5% (points) or 50% (fractions).'),
  encoding: z.string().max(40).optional().describe('The encoding of a CSV file, such as windows-1251.'),
  sheet: z.string().max(100).optional().describe('The sheet to read, where several could be meant.'),
  column: z
    .union([columnChoice, z.array(columnChoice).max(50)])
    .optional()
    .describe('COLUMN=HEADING reads a column from the one with that heading. It may be repeated.'),
});
export type ReadOptions = z.infer<typeof readOptions>;

export const settledBy = z.object({
  option: z.string().describe('Its name in the query string.'),
  values: z.array(z.string()).describe('The choices; for a zone or a time, an example.'),
});
export type SettledBy = z.infer<typeof settledBy>;

/** `dateOrder` is `--date-order`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The sentence that tells a user of the command line what to add. */
export function adviceOn({ option, values }: SettledBy): string {
  if (values.join() === 'true') return `To go ahead as it is, add ${flagOf(option)}.`;
  const typed = values.map((value) => `${flagOf(option)} ${/^[\w/=:-]+$/.test(value) ? value : JSON.stringify(value)}`);
  return option === 'timeZone' || option === 'timeOfDay'
    ? `Name it, as in ${listed(typed, 'or')}.`
    : `Settle it with ${listed(typed, 'or')}.`;
}

import { z } from 'zod';
import { calendarAdditions, Calendars, formatIso, instant } from '../calendar/index.js';
import { parseInput } from '../input/index.js';
import { resolveTerms, termsInput } from '../terms/index.js';
import { entry } from './entries/index.js';
import { obligation } from './formats/obligation.js';
import { rast } from './formats/rast.js';
import { publishedResult } from './formats/result.js';
import type { RastView, Remark } from './formats/view.js';
import { Replay } from './replay.js';

/** Everything needed to work out some RASTs offline. */
export const replayFile = z.strictObject({
  terms: termsInput,
  calendars: calendarAdditions.optional(),
  result: publishedResult,
  finalList: z.array(obligation),
  rasts: z.array(rast),
  entries: z.array(entry).default([]),
  asOf: instant,
});
export type ReplayFile = z.output<typeof replayFile>;
export type ReplayFileJson = z.input<typeof replayFile>;

export interface ReplayReport {
  readonly asOf: string;
  readonly rasts: RastView[];
  readonly refused: Remark[];
  readonly warnings: Remark[];
}

export function openReplay(file: ReplayFile): Replay {
  const calendars = file.calendars ? new Calendars(file.calendars) : Calendars.builtIn;
  const facts = {
    terms: resolveTerms(file.terms, calendars),
    calendars,
    result: file.result,
    finalList: file.finalList,
  };
  return new Replay(facts, file.rasts, file.entries, file.asOf);
}

export function reportOn(file: ReplayFile, replayed: Replay = openReplay(file)): ReplayReport {
  return {
    asOf: formatIso(file.asOf),
    rasts: file.rasts.map(({ id }) => replayed.view(id)),
    refused: replayed.outcomes.flatMap(({ refusal }, index) => (refusal ? [{ entry: index, ...refusal }] : [])),
    warnings: replayed.outcomes.flatMap(({ warnings }, index) =>
      warnings.map((warning) => ({ entry: index, ...warning })),
    ),
  };
}

/** From a `replay` file's JSON to its report. Throws an `InputError` if the file cannot be used. */
export function replay(json: unknown): ReplayReport {
  return reportOn(parseInput(replayFile, json));
}

import { z } from 'zod';

/** Why the terms give something no effect, or warn about it. */
export const refusal = z.object({
  code: z.string().describe('Stable, for programs.'),
  message: z.string().describe('What happened and what can be done.'),
  clause: z.string().describe('Where the terms say so.'),
});
export type Refusal = z.infer<typeof refusal>;

/** A date or an amount together with how it was reached. */
export interface Explained<Value> {
  readonly value: Value;
  readonly why: string;
}

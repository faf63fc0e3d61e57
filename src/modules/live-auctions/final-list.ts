import { z } from 'zod';
import { name } from '../../input/index.js';
import { currency } from '../../money/index.js';

export const finalList = z.array(z.strictObject({ id: name, type: z.enum(['bond', 'loan']), currency })).min(1);
export type FinalList = z.infer<typeof finalList>;

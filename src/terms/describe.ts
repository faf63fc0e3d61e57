import { z } from 'zod';
import { settings, type Terms, terms } from './terms.js';

export interface DescribedSetting {
  /** As a user writes it, with a dot inside a group: `buyIn.periodDays`. */
  readonly setting: string;
  /** As it stands in JSON. */
  readonly value: unknown;
  readonly description: string;
}

/** Every setting of an auction, with its meaning. A group with no description of its own is listed member by member. */
export function describeTerms(resolved: Terms): DescribedSetting[] {
  return describeGroup(settings, terms.encode(resolved), '');
}

function describeGroup(shape: Readonly<Record<string, z.ZodType>>, values: object, prefix: string): DescribedSetting[] {
  return Object.entries(shape).flatMap(([key, schema]) => {
    const value: unknown = Reflect.get(values, key);
    if (schema instanceof z.ZodObject && schema.description === undefined) {
      return describeGroup(schema.shape, value as object, `${prefix}${key}.`);
    }
    return [{ setting: prefix + key, value, description: schema.description ?? '' }];
  });
}

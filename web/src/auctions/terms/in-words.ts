import { formatTime } from '../../ui/format';

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/** A setting, or any other piece of an auction's JSON, for a person to read. */
export function inWords(value: unknown): string {
  if (value === null || value === undefined) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return INSTANT.test(value) ? formatTime(value) : value;
  if (Array.isArray(value)) return value.map(inWords).join(', ') || 'none';
  if (typeof value !== 'object') return JSON.stringify(value);
  return Object.entries(value)
    .map(([key, member]) => `${key} ${inWords(member)}`)
    .join('; ');
}

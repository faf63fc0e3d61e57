import { formatAmount, formatPrice } from '../ui/format';

const AMOUNTS = ['amount', 'settlementAmount', 'faceAmount', 'brokerage', 'quantity'];
const UNLABELLED = ['obligation', 'amount', 'dealer', 'description', 'reason', 'entry', 'payment', 'rast'];

/** What an entry says: one line for its own fields, and one for each row of its lists. */
export function linesOf(body: object): string[] {
  const fields = Object.entries(body).filter(([name]) => name !== 'type' && name !== 'by');
  const rows = fields.flatMap(([, value]) => (Array.isArray(value) ? (value as object[]) : []));
  return [fields, ...rows.map((row) => Object.entries(row))].map(lineOf).filter(Boolean);
}

function lineOf(fields: readonly (readonly [string, unknown])[]): string {
  return fields
    .flatMap(([name, value]) => {
      if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return [];
      const text = typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value);
      if (name === 'price') return `at ${formatPrice(text)}`;
      const shown = AMOUNTS.includes(name) ? formatAmount(text) : text;
      return UNLABELLED.includes(name) ? shown : `${name.replace(/[A-Z]/g, ' $&').toLowerCase()} ${shown}`;
    })
    .join(' · ');
}

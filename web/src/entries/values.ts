// What has been typed into a form, and the entry that it makes.
import type { ListedObligation } from '../rast/types';
import { formatAmount } from '../ui/format';
import { readAmount, readPrice } from '../ui/numbers';
import type { Field } from './fields';

export interface Values {
  readonly [name: string]: string | readonly Values[] | undefined;
}

export interface Surroundings {
  readonly finalList: readonly ListedObligation[];
  readonly settlementCurrency: string;
  /** The action's obligation, for a form that does not ask for one. */
  readonly obligation: string | null;
}

export function initialValues(fields: readonly Field[]): Values {
  const initial = (field: Field): Values[string] => {
    if (field.kind === 'rows') return [initialValues(field.fields)];
    return field.kind === 'amount' ? formatAmount(field.initial ?? '') : (field.initial ?? '');
  };
  return Object.fromEntries(fields.map((field) => [field.name, initial(field)]));
}

export function textOf(values: Values, name: string): string {
  const value = values[name];
  return typeof value === 'string' ? value : '';
}

export function rowsOf(values: Values, name: string): readonly Values[] {
  const value = values[name];
  return typeof value === 'object' ? value : [];
}

function listed(id: string | null, { finalList }: Surroundings): ListedObligation | undefined {
  return finalList.find((obligation) => obligation.id === id);
}

export function currencyOf(
  field: Field & { kind: 'amount' },
  values: Values,
  around: Surroundings,
): string | undefined {
  if (field.unit === 'none') return undefined;
  if (field.unit === 'settlement') return around.settlementCurrency;
  if ('obligation' in values) return listed(textOf(values, 'obligation'), around)?.currency;
  return listed(around.obligation, around)?.currency ?? around.settlementCurrency;
}

export function shownFields(fields: readonly Field[], values: Values, around: Surroundings): Field[] {
  const name = ['with', 'obligation'].find((each) => each in values);
  const isLoan = listed(name ? textOf(values, name) : around.obligation, around)?.type === 'loan';
  return fields.filter(({ forLoans }) => isLoan || !forLoans);
}

const UNREADABLE = Symbol('unreadable');

/** The entry's fields, or nothing while something is missing or cannot be read. */
export function readValues(
  fields: readonly Field[],
  values: Values,
  around: Surroundings,
): Record<string, unknown> | undefined {
  const read = shownFields(fields, values, around).map(
    (field) => [field.name, readField(field, values, around)] as const,
  );
  return read.some(([, value]) => value === UNREADABLE) ? undefined : Object.fromEntries(read);
}

function readField(field: Field, values: Values, around: Surroundings): unknown {
  if (field.kind === 'rows') {
    const rows = rowsOf(values, field.name).map((row) => readValues(field.fields, row, around));
    return rows.includes(undefined) ? UNREADABLE : rows;
  }
  const typed = textOf(values, field.name).trim();
  if (field.kind === 'flag') return field.optional && typed !== 'true' ? undefined : typed === 'true';
  if (typed === '') return field.optional ? undefined : UNREADABLE;
  switch (field.kind) {
    case 'amount':
      return readAmount(typed, currencyOf(field, values, around)).value ?? UNREADABLE;
    case 'price':
    case 'rate':
      return readPrice(typed).value ?? UNREADABLE;
    case 'count':
      return /^\d+$/.test(typed) ? Number(typed) : UNREADABLE;
    case 'choice':
      return field.options.find(([value]) => String(value) === typed)?.[0];
    default:
      return typed;
  }
}

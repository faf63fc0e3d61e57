import { Checkbox, NativeSelect, Textarea, TextInput, type TextInputProps } from '@mantine/core';
import { CityTimeInput } from '../ui/city-time-input';
import { type City, clockTimeOf, formatAmount, readCityTime } from '../ui/format';
import { AmountInput, PriceInput } from '../ui/number-inputs';
import { readAmount, readPrice, type Typed } from '../ui/numbers';
import { type Field, Unreadable } from './field';
import { FirmNameInput, SuggestingInput } from './suggesting-input';

export interface Options {
  readonly initial?: string | null | undefined;
  readonly hint?: string | undefined;
}

type Labelled = { label: string } & Pick<TextInputProps, 'description' | 'required' | 'inputWrapperOrder'>;

/** A hint goes under its input, so that the inputs of a row line up. */
function labelled(label: string, hint: string | undefined, required: boolean): Labelled {
  return { label, description: hint, required, inputWrapperOrder: ['label', 'input', 'description', 'error'] };
}

function valueOf(label: string, { value, fault }: Typed): string {
  if (value === undefined) throw new Unreadable(`${label}: ${fault}`);
  return value;
}

function ofType(attributes: Pick<TextInputProps, 'type' | 'min' | 'step' | 'autoComplete'>) {
  return (label: string, { initial, hint }: Options = {}): Field<string> => ({
    initial: initial ?? '',
    read: (typed) => typed.trim(),
    input: (typed, set, required) => (
      <TextInput
        autoComplete="off"
        {...attributes}
        {...labelled(label, hint, required)}
        value={typed}
        onChange={(event) => set(event.target.value)}
      />
    ),
  });
}

export const text = ofType({ type: 'text' });
export const date = ofType({ type: 'date' });
export const timeOfDay = ofType({ type: 'time' });
export const mailAddress = ofType({ type: 'email' });

/** Shown for the user's bearings, and not to be changed. */
export function fixed(label: string, value: string): Field<string> {
  return {
    initial: value,
    read: () => value,
    input: () => <TextInput label={label} value={value} variant="filled" readOnly />,
  };
}

export function password(label: string, autoComplete: string, options?: Options): Field<string> {
  return { ...ofType({ type: 'password', autoComplete })(label, options), wide: true, read: (typed) => typed };
}

/** A currency, a centre or an ISIN, in whichever case it is typed. */
export function code(label: string, options?: Options): Field<string> {
  return { ...text(label, options), read: (typed) => typed.trim().toUpperCase() };
}

export function count(label: string, initial?: number | null, step = 1): Field<number> {
  return { ...ofType({ type: 'number', min: 0, step })(label, { initial: initial?.toString() }), read: Number };
}

export function longText(label: string, { initial, hint }: Options = {}): Field<string> {
  return {
    ...text(label, { initial }),
    wide: true,
    input: (typed, set, required) => (
      <Textarea
        {...labelled(label, hint, required)}
        rows={2}
        value={typed}
        onChange={(event) => set(event.target.value)}
      />
    ),
  };
}

export function mailAddresses(label: string, initial: readonly string[], hint: string): Field<string[]> {
  const field = longText(label, { initial: initial.join(', '), hint });
  return {
    ...field,
    read: (typed) => typed.split(/[\s,;]+/).filter(Boolean),
    input: (typed, set) => field.input(typed, set, false),
  };
}

export function amount(label: string, currency: string | undefined, { initial, hint }: Options = {}): Field<string> {
  return {
    initial: formatAmount(initial ?? ''),
    read: (typed) => valueOf(label, readAmount(typed, currency)),
    input: (typed, set, required) => (
      <AmountInput {...labelled(label, hint, required)} currency={currency} value={typed} onChange={set} />
    ),
  };
}

export function price(label: string, { initial, hint }: Options = {}, unit = '%'): Field<string> {
  return {
    initial: initial ?? '',
    read: (typed) => valueOf(label, readPrice(typed)),
    input: (typed, set, required) => (
      <PriceInput {...labelled(label, hint, required)} unit={unit} value={typed} onChange={set} />
    ),
  };
}

export function cityTime(label: string, city: City, { initial, hint }: Options = {}): Field<string> {
  return {
    initial: initial ? clockTimeOf(initial, city) : '',
    read(typed) {
      const instant = readCityTime(typed, city);
      if (instant === undefined) throw new Unreadable(`${label}: give a date and a time.`);
      return instant;
    },
    input: (typed, set, required) => (
      <CityTimeInput {...labelled(label, hint, required)} city={city} value={typed} onChange={set} />
    ),
  };
}

/** Nothing is chosen for the user, unless `initial` says so. */
export function choice<const Value extends string>(
  label: string,
  choices: Readonly<Record<Value, string>>,
  { initial, hint }: Options = {},
): Field<Value> {
  const data = ['', ...Object.entries<string>(choices).map(([value, shown]) => ({ value, label: shown }))];
  return {
    initial: initial ?? '',
    read: (typed) => typed as Value,
    input: (typed, set, required) => (
      <NativeSelect
        {...labelled(label, hint, required)}
        data={data}
        value={typed}
        onChange={(event) => set(event.target.value)}
      />
    ),
  };
}

export function flag(label: string, initial = false): Field<boolean, boolean> {
  return {
    initial,
    wide: true,
    read: (checked) => checked,
    input: (checked, set) => (
      <Checkbox label={label} checked={checked} onChange={(event) => set(event.target.checked)} />
    ),
  };
}

export function timeZone(label: string, { initial, hint }: Options = {}): Field<string> {
  const suggestions = Intl.supportedValuesOf('timeZone');
  return {
    ...text(label, { initial }),
    input: (typed, set, required) => (
      <SuggestingInput {...labelled(label, hint, required)} suggestions={suggestions} value={typed} onChange={set} />
    ),
  };
}

export function firmName(label: string, { initial, hint }: Options = {}): Field<string> {
  return {
    ...text(label, { initial }),
    input: (typed, set, required) => (
      <FirmNameInput {...labelled(label, hint, required)} value={typed} onChange={set} />
    ),
  };
}

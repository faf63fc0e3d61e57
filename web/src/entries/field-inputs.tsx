import {
  Box,
  Button,
  Checkbox,
  Fieldset,
  Group,
  NativeSelect,
  SimpleGrid,
  Stack,
  Textarea,
  TextInput,
} from '@mantine/core';
import type { ReactNode } from 'react';
import type { ListedObligation } from '../rast/types';
import { AmountInput, PriceInput } from '../ui/number-inputs';
import type { Field } from './fields';
import { currencyOf, initialValues, rowsOf, shownFields, type Surroundings, textOf, type Values } from './values';

interface Props {
  readonly values: Values;
  readonly around: Surroundings;
  readonly onChange: (values: Values) => void;
}

const WIDE: readonly Field['kind'][] = ['rows', 'text', 'flag', 'obligation'];

export function FieldInputs({ fields, ...props }: Props & { readonly fields: readonly Field[] }): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs">
      {shownFields(fields, props.values, props.around).map((field) => (
        <Box key={field.name} style={WIDE.includes(field.kind) ? { gridColumn: '1 / -1' } : undefined}>
          {field.kind === 'rows' ? <Rows field={field} {...props} /> : <FieldInput field={field} {...props} />}
        </Box>
      ))}
    </SimpleGrid>
  );
}

function Rows({ field, values, around, onChange }: Props & { readonly field: Field & { kind: 'rows' } }): ReactNode {
  const rows = rowsOf(values, field.name);
  const setRows = (changed: readonly Values[]): void => onChange({ ...values, [field.name]: changed });
  const noun = field.rowName.toLowerCase();
  return (
    <Stack gap="xs">
      {rows.map((row, index) => (
        <Fieldset key={index} legend={`${field.rowName} ${index + 1}`} p="xs" pt={4}>
          <FieldInputs
            fields={field.fields}
            values={row}
            around={around}
            onChange={(changed) => setRows(rows.with(index, changed))}
          />
          {rows.length > field.least && (
            <Button variant="subtle" size="compact-xs" mt={6} onClick={() => setRows(rows.toSpliced(index, 1))}>
              Remove {noun} {index + 1}
            </Button>
          )}
        </Fieldset>
      ))}
      <Group>
        <Button variant="default" size="compact-sm" onClick={() => setRows([...rows, initialValues(field.fields)])}>
          Add another {noun}
        </Button>
      </Group>
    </Stack>
  );
}

export function obligationOptions(finalList: readonly ListedObligation[]): { value: string; label: string }[] {
  const options = finalList.map(({ id, type, currency, isin, description }) => ({
    value: id,
    label: [id, `${currency} ${type}`, isin ?? description].filter(Boolean).join(' · '),
  }));
  return [{ value: '', label: 'Choose from the Final List' }, ...options];
}

function FieldInput({
  field,
  values,
  around,
  onChange,
}: Props & { readonly field: Exclude<Field, { kind: 'rows' }> }): ReactNode {
  const value = textOf(values, field.name);
  const set = (typed: string): void => onChange({ ...values, [field.name]: typed });
  const common = { label: field.label, description: field.hint, required: !field.optional, value };
  const native = {
    ...common,
    onChange: (event: { target: { value: string } }) => set(event.target.value),
    inputWrapperOrder: ['label' as const, 'input' as const, 'description' as const],
  };
  switch (field.kind) {
    case 'amount':
      return <AmountInput {...common} onChange={set} currency={currencyOf(field, values, around)} />;
    case 'price':
    case 'rate':
      return <PriceInput {...common} onChange={set} unit={field.kind === 'price' ? '%' : ''} />;
    case 'obligation':
      return <NativeSelect {...native} data={obligationOptions(around.finalList)} />;
    case 'choice':
      return (
        <NativeSelect
          {...native}
          data={['', ...field.options.map(([option, label]) => ({ value: String(option), label }))]}
        />
      );
    case 'flag':
      return (
        <Checkbox
          label={field.label}
          checked={value === 'true'}
          onChange={(event) => set(String(event.target.checked))}
        />
      );
    case 'text':
      return <Textarea {...native} rows={2} />;
    case 'date':
      return <TextInput {...native} type="date" />;
    case 'count':
      return <TextInput {...native} type="number" min={0} />;
    case 'name':
      return <TextInput {...native} />;
  }
}

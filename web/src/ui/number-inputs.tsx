import { TextInput, type TextInputProps } from '@mantine/core';
import { useFocusWithin } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { formatAmount, formatMoney } from './format';
import { readAmount, readPrice, type Typed } from './numbers';

/** These hold what was typed. The form reads it with `readAmount` or `readPrice`. */
interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  readonly value: string;
  readonly onChange: (typed: string) => void;
}

export function AmountInput({ currency, ...props }: Props & { readonly currency?: string | undefined }): ReactNode {
  const show = (amount: string): string => (currency ? formatMoney(amount, currency) : formatAmount(amount));
  return <EchoingInput {...props} typed={readAmount(props.value, currency)} show={show} unit={currency} />;
}

export function PriceInput({ unit = '%', ...props }: Props & { readonly unit?: string }): ReactNode {
  return <EchoingInput {...props} typed={readPrice(props.value)} show={(price) => price + unit} unit={unit} />;
}

interface EchoingProps extends Props {
  readonly typed: Typed;
  readonly show: (value: string) => string;
  readonly unit: string | undefined;
}

/** Says back what it understood. It complains only once the user has moved on. */
function EchoingInput({ value, onChange, typed, show, unit, description, ...props }: EchoingProps): ReactNode {
  const { ref, focused } = useFocusWithin();
  const isAsTyped = typed.value === undefined || formatAmount(typed.value) === value.trim();
  return (
    <TextInput
      {...props}
      ref={ref}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      autoComplete="off"
      rightSection={unit}
      rightSectionWidth={44}
      rightSectionProps={{ style: { fontSize: 'var(--mantine-font-size-xs)' } }}
      description={isAsTyped ? description : `= ${show(typed.value)}`}
      error={value.trim() !== '' && !focused ? typed.fault : undefined}
      inputWrapperOrder={['label', 'input', 'description', 'error']}
    />
  );
}

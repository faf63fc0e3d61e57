import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import type { City } from './format';

interface Props extends Omit<TextInputProps, 'value' | 'onChange' | 'label'> {
  readonly label: string;
  readonly city: City;
  /** The time on the city's clock. The form reads it with `readCityTime`. */
  readonly value: string;
  readonly onChange: (clockTime: string) => void;
}

export function CityTimeInput({ label, city, onChange, ...props }: Props): ReactNode {
  return (
    <TextInput
      {...props}
      type="datetime-local"
      step={1}
      label={`${label} (${city.name} time)`}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';

export interface Filters {
  readonly text: (name: string) => string | undefined;
  /** A value from the address that is not among the options counts as none. */
  readonly oneOf: <Option extends string>(name: string, options: readonly Option[]) => Option | undefined;
  readonly set: (changes: Readonly<Record<string, string | undefined>>) => void;
}

/** Filters live in the address, so that a view can be bookmarked and shared. */
export function useFilters(): Filters {
  const [parameters, setParameters] = useSearchParams();
  return {
    text: (name) => parameters.get(name) ?? undefined,
    oneOf: (name, options) => options.find((option) => option === parameters.get(name)),
    set(changes) {
      const merged = Object.entries({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changes });
      setParameters(
        merged.flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])),
        { replace: true },
      );
    },
  };
}

interface Props {
  readonly name: string;
  readonly label: string;
  /** What is shown with no choice made. */
  readonly unset: string;
  readonly options: readonly (readonly [value: string, label: string])[];
}

export function FilterSelect({ name, label, unset, options }: Props): ReactNode {
  const filters = useFilters();
  return (
    <NativeSelect
      size="xs"
      maw={220}
      aria-label={label}
      value={filters.text(name) ?? ''}
      onChange={(event) => filters.set({ [name]: event.target.value })}
      data={[['', unset] as const, ...options].map(([value, text]) => ({ value, label: text }))}
    />
  );
}

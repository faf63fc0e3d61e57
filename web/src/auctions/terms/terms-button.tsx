import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DialogButton } from '../../forms/form-button';
import { DataTable } from '../../ui/data-table';
import { Loaded } from '../../ui/loaded';
import { settingOf } from './settings';
import { type Terms, usePresets } from './use-presets';

function inWords(value: unknown): string {
  if (value === null) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map(inWords).join(', ') || 'none';
  if (typeof value !== 'object') return typeof value === 'string' ? value : JSON.stringify(value);
  return Object.entries(value)
    .map(([key, member]) => `${key} ${inWords(member)}`)
    .join('; ');
}

export function TermsButton({ terms }: { readonly terms: Terms }): ReactNode {
  return (
    <DialogButton label="Terms" size="xl">
      {() => <Settings terms={terms} />}
    </DialogButton>
  );
}

function Settings({ terms }: { readonly terms: Terms }): ReactNode {
  return (
    <Loaded query={usePresets()}>
      {({ items }) => (
        <>
          {terms.preset && <Text fz="sm">Started from the preset {terms.preset}.</Text>}
          <DataTable
            label="Settings of the terms"
            rows={items[0]?.settings ?? []}
            rowKey={({ setting }) => setting}
            empty=""
            columns={[
              { title: 'Setting', cell: ({ setting }) => setting },
              { title: 'Value', cell: ({ setting }) => inWords(settingOf(terms, setting)) },
              { title: 'Meaning', secondary: true, cell: ({ description }) => description },
            ]}
          />
        </>
      )}
    </Loaded>
  );
}

import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DialogButton } from '../../forms/form-button';
import { DataTable } from '../../ui/data-table';
import { Loaded } from '../../ui/loaded';
import { inWords } from './in-words';
import { settingOf } from './settings';
import { type Terms, usePresets } from './use-presets';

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

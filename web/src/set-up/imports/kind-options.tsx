import { Checkbox, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { usePresets } from '../../auctions/terms/use-presets';
import type { ImportKind, ImportOptions } from './upload';

interface Props {
  readonly options: ImportOptions;
  readonly onChange: (options: ImportOptions) => void;
}

/** What a kind of file asks for besides its rows. */
export function KindOptions({ kind, options, onChange }: Props & { readonly kind: ImportKind }): ReactNode {
  if (kind === 'auction') return <AuctionOptions options={options} onChange={onChange} />;
  if (kind === 'rates') {
    return (
      <TextInput
        label="Reason, if it corrects a rate"
        size="xs"
        maw={480}
        onChange={(event) => onChange({ reason: event.target.value.trim() || undefined })}
      />
    );
  }
  if (kind !== 'nops') return null;
  return (
    <Stack gap={6}>
      <Checkbox
        label="Serve now those that have no time of receipt"
        checked={options.serve ?? false}
        onChange={(event) => onChange({ ...options, serve: event.target.checked })}
      />
      <Checkbox
        label="Keep those that have no effect, such as late ones, in the audit trail"
        checked={options.keepIneffective ?? false}
        onChange={(event) => onChange({ ...options, keepIneffective: event.target.checked })}
      />
    </Stack>
  );
}

function AuctionOptions({ options, onChange }: Props): ReactNode {
  const presets = usePresets().data?.items.map(({ preset }) => preset) ?? [];
  return (
    <Group gap="xs">
      <NativeSelect
        label="Terms"
        size="xs"
        data={[{ value: '', label: 'As in the file' }, ...presets]}
        onChange={(event) => onChange({ ...options, preset: event.target.value || undefined })}
      />
      <TextInput
        label="Name"
        size="xs"
        placeholder="The Reference Entity"
        onChange={(event) => onChange({ ...options, name: event.target.value.trim() || undefined })}
      />
    </Group>
  );
}

import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { formatDate } from '../../ui/format';

interface Props {
  readonly auctions: readonly Schemas['AuctionSummary'][];
  readonly value: string;
  readonly onChange: (id: string) => void;
}

export function AuctionPicker({ auctions, value, onChange }: Props): ReactNode {
  const choices = auctions.map(({ id, name, result }) => ({ value: id, label: `${name}, ${formatDate(result.date)}` }));
  return (
    <NativeSelect
      label="Auction"
      size="xs"
      maw="100%"
      data={value === '' ? [{ value, label: 'Choose an auction' }, ...choices] : choices}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

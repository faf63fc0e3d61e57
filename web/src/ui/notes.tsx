import { List } from '@mantine/core';
import type { ReactNode } from 'react';

export function Notes({ notes }: { readonly notes: readonly string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <List size="sm">
      {notes.map((note, index) => (
        <List.Item key={index}>{note}</List.Item>
      ))}
    </List>
  );
}

import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Pages } from '../api/use-pages';

export function Pager({ pages, next }: { readonly pages: Pages; readonly next: string | null }): ReactNode {
  if (pages.number === 1 && next === null) return null;
  return (
    <Group justify="flex-end" gap="xs" p="xs">
      <Text fz="xs" c="dimmed">
        Page {pages.number}
      </Text>
      <Button size="compact-xs" variant="default" disabled={pages.number === 1} onClick={pages.back}>
        Previous
      </Button>
      <Button size="compact-xs" variant="default" disabled={next === null} onClick={() => pages.forward(next ?? '')}>
        Next
      </Button>
    </Group>
  );
}

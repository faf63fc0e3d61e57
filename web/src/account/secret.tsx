import { Button, Group, Text, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ReactNode } from 'react';

/** A key or a link that the service shows once. */
export function Secret({
  label,
  value,
  children,
}: {
  readonly label: string;
  readonly value: string;
  readonly children: ReactNode;
}): ReactNode {
  const clipboard = useClipboard();
  return (
    <>
      <Text fz="sm">{children}</Text>
      <Group gap="xs" align="flex-end" wrap="nowrap">
        <TextInput
          label={label}
          value={value}
          readOnly
          autoFocus
          flex={1}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          onFocus={(event) => event.target.select()}
          error={clipboard.error && 'The browser would not copy it. Select it and copy it yourself.'}
        />
        <Button variant="default" onClick={() => clipboard.copy(value)}>
          {clipboard.copied ? 'Copied' : 'Copy'}
        </Button>
      </Group>
    </>
  );
}

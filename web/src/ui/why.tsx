import { Popover, Text, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';

/** A date or an amount that says, when asked, how the service reached it. */
export function Why({
  why,
  children,
}: {
  readonly why: string | null | undefined;
  readonly children: ReactNode;
}): ReactNode {
  if (!why) return children;
  return (
    <Popover width={320} shadow="md" withArrow position="bottom-start">
      <Popover.Target>
        <UnstyledButton
          title="Why?"
          fz="inherit"
          ta="inherit"
          style={{
            textDecoration: 'underline dotted var(--mantine-color-dimmed)',
            textUnderlineOffset: 3,
            cursor: 'help',
          }}
        >
          {children}
        </UnstyledButton>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <Text fz="xs" c="dimmed" fw={600}>
          Why?
        </Text>
        <Text fz="sm">{why}</Text>
      </Popover.Dropdown>
    </Popover>
  );
}

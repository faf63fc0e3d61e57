import { Box, SimpleGrid, type SimpleGridProps, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export type Fact = readonly [label: string, value: ReactNode];

/** Labelled values in a grid. */
export function Facts({
  facts,
  cols = { base: 2, sm: 4 },
}: {
  readonly facts: readonly Fact[];
  readonly cols?: SimpleGridProps['cols'];
}): ReactNode {
  return (
    <SimpleGrid component="dl" cols={cols} spacing="sm" verticalSpacing="xs" m={0}>
      {facts.map(([label, value]) => (
        <Box key={label} miw={0}>
          <Text component="dt" c="dimmed" fz="xs">
            {label}
          </Text>
          <Text component="dd" fz="sm" m={0} style={{ overflowWrap: 'anywhere' }}>
            {value}
          </Text>
        </Box>
      ))}
    </SimpleGrid>
  );
}

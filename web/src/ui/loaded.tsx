import { Box, Skeleton, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ProblemAlert } from './problem-alert';

interface Props<Data> {
  readonly query: { readonly data: Data | undefined; readonly error: unknown };
  readonly children: (data: Data) => ReactNode;
}

/** A query's loading and error states. When a refresh fails, the last answer stays, under a notice that it is old. */
export function Loaded<Data>({ query: { data, error }, children }: Props<Data>): ReactNode {
  if (data === undefined && !error) {
    return (
      <Stack gap={8} p="sm" role="status" aria-label="Loading" aria-busy>
        {['90%', '70%', '80%'].map((width) => (
          <Skeleton key={width} height={14} width={width} />
        ))}
      </Stack>
    );
  }
  return (
    <>
      {Boolean(error) && (
        <Box p="xs">
          <ProblemAlert error={error} />
        </Box>
      )}
      {data !== undefined && children(data)}
    </>
  );
}

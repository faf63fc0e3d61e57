import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { problemOf } from '../api/client';

/** What the service said was wrong, in its own words. Shows nothing while there is no error. */
export function ProblemAlert({ error }: { readonly error: unknown }): ReactNode {
  if (!error) return null;
  const { detail, clause } = problemOf(error);
  return (
    <Alert color="red" p="xs" role="alert">
      <Text fz="sm" style={{ whiteSpace: 'pre-line' }}>
        {detail}
      </Text>
      {clause && (
        <Text fz="xs" mt={4}>
          {clause}
        </Text>
      )}
    </Alert>
  );
}

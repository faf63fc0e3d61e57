import { Box, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatTime } from '../../ui/format';
import { Panel } from '../../ui/page';
import type { OnAuction } from './types';

export function Announcements({ auction: { announcements, corrections, city } }: OnAuction): ReactNode {
  const noted = corrections.map(({ at, by, bidder, counted, why }) => ({
    at,
    by,
    message: `Not public: ${bidder} corrected its request${counted ? '' : ', too late to count'}.`,
    reason: why,
  }));
  const newestFirst = [...announcements, ...noted]
    .sort((one, other) => Date.parse(one.at) - Date.parse(other.at))
    .reverse();
  return (
    <Panel title="Announcements">
      <Stack
        gap="xs"
        mah={300}
        style={{ overflowY: 'auto' }}
        tabIndex={0}
        role="group"
        aria-label="Announcements, newest first"
      >
        {newestFirst.map(({ at, by, message, reason }, index) => (
          <Box key={newestFirst.length - index}>
            <Text fz="sm">
              {message} {reason && `Reason: ${reason}`}
            </Text>
            <Text fz="xs" c="dimmed">
              {[formatTime(at, city), by].filter(Boolean).join(' · ')}
            </Text>
          </Box>
        ))}
      </Stack>
    </Panel>
  );
}

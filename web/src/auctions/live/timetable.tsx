import { Box, SimpleGrid, Text } from '@mantine/core';
import { DateTime } from 'luxon';
import type { ReactNode } from 'react';
import { useCaller } from '../../app/caller';
import { CityTime, Countdown } from '../../ui/countdown';
import { DataTable } from '../../ui/data-table';
import { formatCode, formatDate, formatTime } from '../../ui/format';
import { Panel } from '../../ui/page';
import type { LiveAuction, OnAuction } from './types';

interface Stage {
  readonly title: string;
  readonly opens?: string;
  readonly ends: string;
  /** The phases in which it is under way, or next. */
  readonly during: readonly LiveAuction['phase'][];
}

function stagesOf({ timetable: day }: LiveAuction): Stage[] {
  return [
    {
      title: 'Initial Bidding Period',
      opens: day.initialOpens,
      ends: day.initialCloses,
      during: ['scheduled', 'initial-bidding'],
    },
    { title: 'Midpoint and Open Interest', ends: day.initialPublication, during: ['awaiting-initial-publication'] },
    {
      title: 'Subsequent Bidding Period',
      opens: day.subsequentOpens,
      ends: day.subsequentCloses,
      during: ['between-periods', 'subsequent-bidding'],
    },
    { title: 'Auction Final Price', ends: day.finalPublication, during: ['awaiting-final-publication'] },
  ];
}

export function clockTime(instant: string, zone?: string): string {
  return DateTime.fromISO(instant, { zone }).toFormat('HH:mm');
}

function hoursOf({ opens, ends }: Stage, zone?: string): string {
  return opens ? `${clockTime(opens, zone)}–${clockTime(ends, zone)}` : `by ${clockTime(ends, zone)}`;
}

export function Timetable({ auction }: OnAuction): ReactNode {
  const { phase, city, date } = auction;
  const stages = stagesOf(auction);
  const present = stages.findIndex(({ during }) => during.includes(phase));
  const isOpen = phase === 'initial-bidding' || phase === 'subsequent-bidding';
  return (
    <Panel title="Timetable" about={`${formatDate(date)}, ${city.name} time`}>
      <SimpleGrid component="ol" cols={{ base: 2, sm: 4 }} spacing="xs" m={0} p={0} style={{ listStyle: 'none' }}>
        {stages.map((stage, index) => (
          <Box
            component="li"
            key={stage.title}
            aria-current={index === present ? 'step' : undefined}
            pt={6}
            style={{
              borderTop: `3px solid var(${index <= present ? '--mantine-color-anchor' : '--mantine-color-default-border'})`,
            }}
          >
            <Text fz="xs" c="dimmed">
              {stage.title}
            </Text>
            <Text fw={index === present ? 700 : 400}>{hoursOf(stage, city.zone)}</Text>
            {hoursOf(stage) !== hoursOf(stage, city.zone) && (
              <Text fz="xs" c="dimmed">
                {hoursOf(stage)}, your time
              </Text>
            )}
            {index === present && (
              <Text fz="sm">
                {stage.opens ? (isOpen ? 'Closes' : 'Opens') : 'Due'}{' '}
                <Countdown to={isOpen ? stage.ends : (stage.opens ?? stage.ends)} />
              </Text>
            )}
          </Box>
        ))}
      </SimpleGrid>
    </Panel>
  );
}

export function Deadlines({ auction: { deadlines, city, isBidder } }: OnAuction): ReactNode {
  const { firm } = useCaller();
  const concernsUs = ({ party, kind }: LiveAuction['deadlines'][number]): boolean =>
    !firm || party === 'customers' || (kind === 'bidder-letters' ? !isBidder : party === 'bidders' && isBidder);
  if (deadlines.length === 0) return null;
  return (
    <Panel title="Deadlines" flush>
      <DataTable
        label="Deadlines of the auction"
        rows={deadlines.filter(concernsUs)}
        rowKey={({ kind }) => kind}
        empty="None is left for you."
        columns={[
          {
            title: 'What',
            cell: ({ what, at }) => (
              <>
                {what}
                <Text c="dimmed" fz="xs" hiddenFrom="sm">
                  {formatTime(at, city)}
                </Text>
              </>
            ),
          },
          { title: 'Who', secondary: true, cell: ({ party }) => formatCode(party) },
          { title: 'By', secondary: true, numeric: true, cell: ({ at }) => <CityTime at={at} city={city} /> },
          { title: 'Left', numeric: true, cell: ({ at }) => <Countdown to={at} /> },
        ]}
      />
    </Panel>
  );
}

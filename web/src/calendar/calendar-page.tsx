import { Button, Group } from '@mantine/core';
import { DateTime } from 'luxon';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useCaller } from '../app/caller';
import { DeadlineList } from '../today/deadline-list';
import { FilterSelect, useFilters } from '../ui/filters';
import { formatDate } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Page, Panel } from '../ui/page';
import { Month } from './month';

export function CalendarPage(): ReactNode {
  const { firm } = useCaller();
  const filters = useFilters();
  const clock = api.useQuery('get', '/v1/clock');
  const centres = api.useQuery('get', '/v1/centres').data?.items;
  const centre = centres?.find(({ code }) => code === (filters.text('centre') ?? 'GBLO'));
  const whose = filters.oneOf('whose', ['ours', 'theirs']);
  if (!clock.data || !centre)
    return (
      <Page title="Calendar">
        <Loaded query={{ data: undefined, error: clock.error }}>{() => null}</Loaded>
      </Page>
    );

  const inCity = (time: string): DateTime => DateTime.fromISO(time, { zone: centre.zone, locale: 'en' }).startOf('day');
  const today = inCity(clock.data.now);
  const asked = inCity(filters.text('day') ?? '');
  const day = asked.isValid ? asked : today;
  const pick = (picked: DateTime): void => filters.set({ day: picked.toISODate() ?? undefined });
  const step = (label: string, to: DateTime): ReactNode => (
    <Button size="xs" variant="default" onClick={() => pick(to)}>
      {label}
    </Button>
  );
  const range = { from: day.toISO() ?? undefined, to: day.endOf('day').toISO() ?? undefined };

  return (
    <Page title="Calendar" about={`The running deadlines of RASTs, by their day in ${centre.name}.`}>
      <Group gap="xs">
        <FilterSelect
          name="centre"
          label="Holidays of"
          unset="London"
          options={centres?.filter(({ code }) => code !== 'GBLO').map(({ code, name }) => [code, name]) ?? []}
        />
        {firm && (
          <FilterSelect
            name="whose"
            label="Whose"
            unset="Ours and theirs"
            options={[
              ['ours', 'Ours'],
              ['theirs', 'Theirs'],
            ]}
          />
        )}
      </Group>
      <Panel
        title={day.toFormat('LLLL yyyy')}
        actions={
          <>
            {step('Previous', day.startOf('month').minus({ months: 1 }))}
            {step('Today', today)}
            {step('Next', day.startOf('month').plus({ months: 1 }))}
          </>
        }
      >
        <Month centre={centre} day={day} today={today} whose={whose} onPick={pick} />
      </Panel>
      <DeadlineList
        title={formatDate(day.toFormat('yyyy-MM-dd'))}
        query={{ ...range, whose, limit: 20 }}
        empty="No deadline falls on this day."
      />
    </Page>
  );
}

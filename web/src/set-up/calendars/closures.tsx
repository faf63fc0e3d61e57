import { Group, NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '../../api/client';
import { useCaller } from '../../app/caller';
import { isAdministrator } from '../../app/rights';
import { optional } from '../../forms/field';
import { choice, date, longText } from '../../forms/fields';
import { DataTable } from '../../ui/data-table';
import { formatDate } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { Panel } from '../../ui/page';
import { Status } from '../../ui/status';
import { ChangeButton } from './change-button';

const YEARS_EITHER_SIDE = 20;

export function Closures({
  centres,
  thisYear,
}: {
  readonly centres: readonly Schemas['Centre'][];
  readonly thisYear: number;
}): ReactNode {
  const mayChange = isAdministrator(useCaller());
  const [centre, setCentre] = useState(centres[0]?.code ?? '');
  const [year, setYear] = useState(String(thisYear));
  const query = { centre: [centre], from: `${year}-01-01`, to: `${year}-12-31` };
  const holidays = api.useQuery('get', '/v1/holidays', { params: { query } });
  const years = Array.from({ length: 2 * YEARS_EITHER_SIDE + 1 }, (_, index) =>
    String(thisYear - YEARS_EITHER_SIDE + index),
  );
  return (
    <Panel
      title="Closures"
      flush
      actions={
        <>
          <NativeSelect
            size="xs"
            aria-label="Centre shown"
            data={centres.map(({ code, name }) => ({ value: code, label: name }))}
            value={centre}
            onChange={(event) => setCentre(event.target.value)}
          />
          <NativeSelect
            size="xs"
            aria-label="Year shown"
            data={years}
            value={year}
            onChange={(event) => setYear(event.target.value)}
          />
          {mayChange && (
            <ChangeButton
              label="Close a day"
              fields={{
                centre: choice('Centre', Object.fromEntries(centres.map(({ code, name }) => [code, name])), {
                  initial: centre,
                }),
                date: date('Date'),
                reason: optional(longText('Reason')),
              }}
              change={(closure) => ({ closures: [closure] })}
            />
          )}
        </>
      }
    >
      <Loaded query={holidays}>
        {({ items }) => (
          <DataTable
            label="Weekdays on which the centre is closed"
            rows={items}
            rowKey={(holiday) => holiday.date}
            empty={`No closures are known in ${year}.`}
            columns={[
              { title: 'Date', cell: (holiday) => formatDate(holiday.date) },
              { title: 'Source', cell: (holiday) => <Source holiday={holiday} mayChange={mayChange} /> },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Source({
  holiday,
  mayChange,
}: {
  readonly holiday: Schemas['Holiday'];
  readonly mayChange: boolean;
}): ReactNode {
  const { centre, added, reason, provisional } = holiday;
  return (
    <Group justify="space-between" gap="xs">
      {added ? ['Added', reason].filter(Boolean).join(': ') : 'Built in'}
      {provisional && <Status code="provisional" tone="soon" />}
      {added && mayChange && (
        <ChangeButton
          label="Reopen"
          title={`Reopen ${formatDate(holiday.date)}`}
          look="row"
          fields={{}}
          change={() => ({ reopenings: [{ centre, date: holiday.date }] })}
        />
      )}
    </Group>
  );
}

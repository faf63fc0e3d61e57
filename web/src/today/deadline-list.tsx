import { Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { operations } from '../api/schema.generated';
import { usePages } from '../api/use-pages';
import { Loaded } from '../ui/loaded';
import { Panel } from '../ui/page';
import { Pager } from '../ui/pager';
import { DeadlineTable } from './deadline-table';

type DeadlineQuery = operations['listDeadlines']['parameters']['query'];

export function DeadlineList({
  title,
  query,
  empty,
}: {
  readonly title: string;
  readonly query: DeadlineQuery;
  readonly empty: string;
}): ReactNode {
  const pages = usePages(query);
  const deadlines = api.useQuery(
    'get',
    '/v1/deadlines',
    { params: { query: { ...query, cursor: pages.cursor } } },
    { placeholderData: keepPreviousData },
  );
  return (
    <Panel title={title} flush>
      <Loaded query={deadlines}>
        {({ items, next, catchingUp }) => (
          <>
            {catchingUp && (
              <Text fz="sm" px="sm" c="var(--text-soon)">
                Rastline is still catching up with the time that has passed, so some of these may have moved on.
              </Text>
            )}
            <DeadlineTable label={title} deadlines={items} empty={empty} />
            <Pager pages={pages} next={next} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

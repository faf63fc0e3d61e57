import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { api, type Schemas } from '../../api/client';
import { DataTable } from '../../ui/data-table';
import { Loaded } from '../../ui/loaded';
import { Empty, Panel } from '../../ui/page';
import { AuctionPicker } from './auction-picker';
import { Importer } from './importer';

export function ImportsSection(): ReactNode {
  const kinds = api.useQuery('get', '/v1/imports');
  return <Loaded query={kinds}>{({ items }) => <Imports kinds={items} />}</Loaded>;
}

function Imports({ kinds }: { readonly kinds: readonly Schemas['ImportKind'][] }): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const auctions = api.useQuery('get', '/v1/auctions', { params: { query: { limit: 1000 } } });
  const chosen = kinds.find(({ kind }) => kind === parameters.get('kind')) ?? kinds[0];
  if (!chosen) return <Empty>Your role imports nothing.</Empty>;

  const { kind, about, needsAuction, columns } = chosen;
  const auction = parameters.get('auction') ?? '';
  return (
    <>
      <Panel
        title="Import a file"
        about="It is checked first. Nothing is saved until you say so, and then all of it is."
      >
        <Stack gap="sm">
          <Group gap="xs" align="flex-end">
            <NativeSelect
              label="Kind of file"
              size="xs"
              data={kinds.map((each) => ({ value: each.kind, label: each.title }))}
              value={kind}
              onChange={(event) => setParameters({ kind: event.target.value, auction })}
            />
            {needsAuction && (
              <Loaded query={auctions}>
                {({ items }) => (
                  <AuctionPicker
                    auctions={items}
                    value={auction}
                    onChange={(id) => setParameters({ kind, auction: id })}
                  />
                )}
              </Loaded>
            )}
          </Group>
          <Text fz="sm">{about}</Text>
          {needsAuction && auction === '' ? (
            <Empty>
              {auctions.data?.items.length === 0
                ? 'There is no auction to import into yet.'
                : 'Choose the auction that the rows belong to.'}
            </Empty>
          ) : (
            <Importer key={kind + auction} kind={kind} auction={needsAuction ? auction : undefined} />
          )}
        </Stack>
      </Panel>
      {columns.length > 0 && (
        <Panel
          title="Columns"
          about="In any order. Common other headings are understood, and unknown columns ignored."
          flush
        >
          <DataTable
            label="Columns of the file"
            rows={columns}
            rowKey={({ title }) => title}
            empty=""
            columns={[
              { title: 'Heading', cell: ({ title }) => title },
              { title: 'Needed', cell: ({ required }) => (required ? 'Yes' : '') },
              { title: 'Holds', secondary: true, cell: ({ type }) => type },
              { title: 'Meaning', cell: (column) => column.about },
            ]}
          />
        </Panel>
      )}
    </>
  );
}

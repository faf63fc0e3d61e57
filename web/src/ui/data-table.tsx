import { Box, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { Empty } from './page';

export interface Column<Row> {
  readonly title: string;
  /** In place of the plain title, such as a button that sorts. */
  readonly header?: ReactNode;
  readonly cell: (row: Row) => ReactNode;
  readonly numeric?: boolean;
  /** On a wide screen, so that tables above one another line up. */
  readonly width?: string;
  /** Left out on a phone. */
  readonly secondary?: boolean;
}

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  readonly rowKey: (row: Row, index: number) => string | number;
  readonly empty: ReactNode;
}

export function DataTable<Row>({ label, rows, columns, rowKey, empty }: Props<Row>): ReactNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  const layout = ({ numeric, secondary }: Column<Row>) =>
    ({ ta: numeric ? 'right' : undefined, visibleFrom: secondary ? 'sm' : undefined }) as const;
  return (
    <Box style={{ overflowX: 'auto' }} pos="relative" tabIndex={0} role="group" aria-label={label}>
      <Table highlightOnHover aria-label={label}>
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <Table.Th w={{ sm: column.width }} key={column.title} {...layout(column)}>
                {column.header ?? column.title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr key={rowKey(row, index)}>
              {columns.map((column) => (
                <Table.Td
                  key={column.title}
                  {...layout(column)}
                  style={column.numeric ? { whiteSpace: 'nowrap' } : undefined}
                >
                  {column.cell(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Box>
  );
}

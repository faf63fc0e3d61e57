import { Button, Menu } from '@mantine/core';
import { Download as DownloadIcon } from 'lucide-react';
import { createQuerySerializer } from 'openapi-fetch';
import type { ReactNode } from 'react';

export type Download = readonly [label: string, href: string];

/** The same export as a workbook and as CSV, with the filters of the list that is shown. */
export function tableExports(label: string, table: string, filters: object): Download[] {
  const href = (format: string): string => `/v1/exports/${table}?${createQuerySerializer()({ ...filters, format })}`;
  return [
    [`${label}, Excel`, href('xlsx')],
    [`${label}, CSV`, href('csv')],
  ];
}

export function ExportMenu({
  label: title = 'Export',
  downloads,
}: {
  readonly label?: string;
  readonly downloads: readonly Download[];
}): ReactNode {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button size="xs" variant="default" leftSection={<DownloadIcon size={14} aria-hidden />}>
          {title}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {downloads.map(([label, href]) => (
          <Menu.Item key={label} component="a" href={href} download>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

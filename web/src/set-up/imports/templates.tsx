import type { ReactNode } from 'react';
import { ExportMenu } from '../../ui/export-menu';
import type { ImportKind } from './upload';

export function Templates({ kind }: { readonly kind: ImportKind }): ReactNode {
  const workbook = { 'Excel workbook': `/v1/templates/${kind}?format=xlsx` };
  // An auction has several tables, which no one CSV file can hold.
  const files = kind === 'auction' ? workbook : { ...workbook, CSV: `/v1/templates/${kind}?format=csv` };
  return <ExportMenu label="Template" downloads={Object.entries(files)} />;
}

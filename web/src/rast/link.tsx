import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

export function RastLink({ id }: { readonly id: string }): ReactNode {
  return (
    <Anchor component={Link} to={`/rasts/${id}`} inherit fw={600} style={{ whiteSpace: 'nowrap' }}>
      {id}
    </Anchor>
  );
}

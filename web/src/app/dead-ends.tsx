import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Empty, Page, Panel } from '../ui/page';

export function MissingPage(): ReactNode {
  return (
    <Page title="No such page">
      <Panel>
        <Empty>
          There is nothing at this address.{' '}
          <Anchor component={Link} to="/" inherit underline="always">
            Go to Today
          </Anchor>
          .
        </Empty>
      </Panel>
    </Page>
  );
}

export function BrokenPage(): ReactNode {
  return (
    <Page title="This page failed">
      <Panel>
        <Empty>
          Nothing that was saved is lost.{' '}
          <Anchor href={location.href} inherit underline="always">
            Load it again
          </Anchor>
          .
        </Empty>
      </Panel>
    </Page>
  );
}

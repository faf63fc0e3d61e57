import { Button, List } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api } from '../api/client';
import { useCaller } from '../app/caller';
import { mayLoad } from '../app/rights';
import { Panel } from '../ui/page';

/** The way in, for as long as there is no RAST. */
export function FirstSteps(): ReactNode {
  const enabled = mayLoad(useCaller());
  const rasts = api.useQuery('get', '/v1/rasts', { params: { query: { limit: 1 } } }, { enabled });
  if (rasts.data?.items.length !== 0) return null;
  return (
    <Panel title="There are no RASTs yet" about="Four steps, and Rastline watches your deadlines.">
      <List type="ordered" size="sm" mb="sm">
        <List.Item>Enter the auction’s result.</List.Item>
        <List.Item>Import its Final List.</List.Item>
        <List.Item>Import your blotter of RASTs.</List.Item>
        <List.Item>Give the addresses that notices go to.</List.Item>
      </List>
      <Button component={Link} to="/set-up/start" size="xs">
        Start the set-up
      </Button>
    </Panel>
  );
}

import { Group, NavLink } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, Navigate, useParams } from 'react-router';
import { useCaller } from '../app/caller';
import { Empty, Page, Panel } from '../ui/page';
import { SECTIONS } from './sections';

export function SetUpPage(): ReactNode {
  const caller = useCaller();
  const { section } = useParams();
  const offered = SECTIONS.filter(({ isFor }) => isFor(caller));
  const current = offered.find(({ path }) => path === section);
  if (section === undefined && offered[0]) return <Navigate to={`/set-up/${offered[0].path}`} replace />;
  return (
    <Page title="Set-up">
      <Group component="nav" aria-label="Set-up" gap={4}>
        {offered.map(({ path, label }) => (
          <NavLink
            key={path}
            component={Link}
            to={`/set-up/${path}`}
            label={label}
            active={path === section}
            aria-current={path === section ? 'page' : undefined}
            w="auto"
            py={4}
            bdrs="sm"
          />
        ))}
      </Group>
      {current ? (
        <current.Component />
      ) : (
        <Panel>
          <Empty>There is no such part of the set-up for your role.</Empty>
        </Panel>
      )}
    </Page>
  );
}

import { Center, Paper, Stack, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Brand } from '../ui/brand';

/** The frame of the pages that come before the sign-in. */
export function Entrance({
  title,
  width = 380,
  children,
}: {
  readonly title: string;
  readonly width?: number;
  readonly children: ReactNode;
}): ReactNode {
  useDocumentTitle(`${title} · Rastline`);
  return (
    <Center component="main" mih="100dvh" p="md">
      <Paper withBorder p="lg" w={width} maw="100%">
        <Stack>
          <Brand />
          <Title order={1}>{title}</Title>
          {children}
        </Stack>
      </Paper>
    </Center>
  );
}

/** Goes in by loading the page anew, so that nothing of an earlier user's is left. It never leaves this site. */
export function enter(returnTo: string | null): void {
  const target = URL.parse(returnTo ?? '/', location.origin);
  location.assign(target?.origin === location.origin ? target : '/');
}

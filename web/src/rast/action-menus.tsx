import { Button, Menu, Text } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCaller } from '../app/caller';
import { formatMoney, formatTime } from '../ui/format';
import type { Action, Rast } from './types';
import type { Actions } from './use-actions';

/** One menu for each party in whose name this user can make an entry. */
export function ActionMenus({
  rast,
  actions: { offered, choose },
}: {
  readonly rast: Rast;
  readonly actions: Actions;
}): ReactNode {
  const { firm } = useCaller();
  const detail = ({ obligation, subject, amount, currency, until }: Action): string =>
    [obligation ?? subject, amount && formatMoney(amount, currency), until && `until ${formatTime(until, rast.city)}`]
      .filter(Boolean)
      .join(' · ');

  return [...new Set(offered.map(({ party }) => party))].map((party) => (
    <Menu key={party} position="bottom-end" shadow="md">
      <Menu.Target>
        <Button
          size="xs"
          variant={party === firm?.name ? 'filled' : 'default'}
          maw="85vw"
          rightSection={<ChevronDown size={14} aria-hidden />}
        >
          {party === firm?.name ? 'New entry' : `Record for ${party}`}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="70dvh" maw="92vw" style={{ overflowY: 'auto' }}>
        {offered
          .filter((action) => action.party === party)
          .map((action) => (
            <Menu.Item
              key={[action.type, action.obligation, action.subject].join()}
              py={4}
              onClick={() => choose(action)}
            >
              {action.title}
              <Text c="dimmed" fz="xs">
                {detail(action)}
              </Text>
            </Menu.Item>
          ))}
      </Menu.Dropdown>
    </Menu>
  ));
}

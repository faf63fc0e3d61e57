// A failed loan's poll and a buy-in, each with what it still needs for a price.
import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Fact, Facts } from '../ui/facts';
import { formatDate, formatMoney, formatPrice } from '../ui/format';
import { Panel } from '../ui/page';
import { Status } from '../ui/status';
import { Why } from '../ui/why';
import { ActionButton } from './deadlines';
import type { Rast } from './types';
import type { Actions } from './use-actions';

export function Pricing({ rast, actions }: { readonly rast: Rast; readonly actions: Actions }): ReactNode {
  const steps = (types: readonly string[], obligation: string): ReactNode =>
    types.map((type) => {
      const action = actions.find({ type, obligation });
      return (
        <ActionButton key={type} actions={actions} action={action}>
          {action?.title}
        </ActionButton>
      );
    });
  return (
    <>
      {rast.polls.map((poll) => (
        <Panel
          key={poll.rast + poll.obligation}
          title={`Dealer poll for ${poll.obligation}`}
          actions={steps(['quotation', 'last-look', 'loan-sale'], poll.obligation)}
        >
          <Progress
            lacks={poll.lacks}
            facts={[
              ['Run by', `${poll.relevantBuyer}, under ${poll.rast}`],
              ['Last day', formatDate(poll.lastDate)],
              ['Dealers asked today', poll.dealersAsked ?? 'Not disclosed'],
              ...(poll.rast === rast.id
                ? [
                    [
                      'Highest Full Quotation',
                      poll.highestFullQuotation ? formatPrice(poll.highestFullQuotation) : 'None yet',
                    ] as const,
                  ]
                : []),
            ]}
          />
        </Panel>
      ))}
      {rast.buyIns.map((buyIn, index) => {
        const currency =
          rast.obligations.find(({ obligation }) => obligation === buyIn.obligation)?.currency ?? rast.currency;
        return (
          <Panel
            key={index}
            title={`Buy-in of ${buyIn.obligation} from ${formatDate(buyIn.date)}`}
            actions={buyIn.status !== 'ended' && steps(['buy-in-offer', 'buy-in-price'], buyIn.obligation)}
          >
            <Progress
              lacks={buyIn.lacks}
              facts={[
                ['State', <Status key="state" code={buyIn.status} />],
                [
                  'Last day',
                  <Why key="last" why={buyIn.why}>
                    {formatDate(buyIn.lastDate)}
                  </Why>,
                ],
                ['Amount', formatMoney(buyIn.amount, currency)],
                ['Not yet priced', formatMoney(buyIn.unpriced, currency)],
              ]}
            />
          </Panel>
        );
      })}
    </>
  );
}

function Progress({ facts, lacks }: { readonly facts: readonly Fact[]; readonly lacks: readonly string[] }): ReactNode {
  return (
    <Stack gap="xs">
      <Facts facts={facts} />
      {lacks.length > 0 && (
        <Group gap={6}>
          <Text fz="sm" fw={600}>
            Still needs
          </Text>
          {lacks.map((lack) => (
            <Status key={lack} code={lack} tone="soon">
              {lack}
            </Status>
          ))}
        </Group>
      )}
    </Stack>
  );
}

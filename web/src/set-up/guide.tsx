import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { api, type Schemas } from '../api/client';
import { LoadResult } from '../auctions/published/load-result';
import { AddRate } from '../auctions/published/rates';
import { formatDate, formatPrice } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Panel } from '../ui/page';
import { Status } from '../ui/status';
import { TextLink } from '../ui/text-link';
import { AuctionPicker } from './imports/auction-picker';
import { Importer } from './imports/importer';

type Auction = Schemas['AuctionSummary'];

export function Guide(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const auctions = api.useQuery('get', '/v1/auctions', { params: { query: { limit: 1000 } } });
  const firms = api.useQuery('get', '/v1/firms', { params: { query: { limit: 1000 } } });
  const unreachable = firms.data?.items.filter(({ contacts }) => contacts.length === 0).map(({ name }) => name);
  const choose = (auction: string): void => setParameters({ auction });
  return (
    <Loaded query={auctions}>
      {({ items }) => {
        const auction = items.find(({ id }) => id === parameters.get('auction')) ?? items[0];
        return (
          <>
            <ResultStep auctions={items} auction={auction} onChoose={choose} />
            <Steps key={auction?.id} auction={auction} unreachable={unreachable} />
          </>
        );
      }}
    </Loaded>
  );
}

function ResultStep({
  auctions,
  auction,
  onChoose,
}: {
  readonly auctions: readonly Auction[];
  readonly auction: Auction | undefined;
  readonly onChoose: (id: string) => void;
}): ReactNode {
  return (
    <Panel
      title="1. Result"
      about="The terms and the Auction Final Price, as published."
      actions={auction && <Status code="done" tone="done" />}
    >
      <Stack gap="xs">
        <Group gap="xs" align="flex-end">
          {auctions.length > 1 && <AuctionPicker auctions={auctions} value={auction?.id ?? ''} onChange={onChoose} />}
          <LoadResult look={auction ? 'plain' : 'main'} onDone={({ id }) => onChoose(id)} />
        </Group>
        {auction && (
          <Text fz="sm">
            <TextLink to={`/auctions/${auction.id}`}>{auction.name}</TextLink>: {formatPrice(auction.result.finalPrice)}{' '}
            on {formatDate(auction.result.date)}. The Auction Settlement Date is{' '}
            {formatDate(auction.auctionSettlementDate.value)}.
          </Text>
        )}
      </Stack>
    </Panel>
  );
}

const MOST_NAMED = 5;

function Steps({
  auction,
  unreachable = [],
}: {
  readonly auction: Auction | undefined;
  readonly unreachable: readonly string[] | undefined;
}): ReactNode {
  const others = unreachable.length > MOST_NAMED ? ' and others' : '';
  return (
    <>
      <Step
        title="2. Final List"
        about="The obligations that may be delivered. One in another currency needs its rate first."
        isOpen={auction !== undefined}
        done={auction && auction.obligationCount > 0 && `${auction.obligationCount} on the list.`}
      >
        {auction?.mayChange ? (
          <Importer kind="final-list" auction={auction.id} actions={<AddRate auction={auction} />} />
        ) : (
          <Text fz="sm">{auction?.keptBy ?? 'An administrator'} keeps this auction’s Final List.</Text>
        )}
      </Step>
      <Step
        title="3. Blotter"
        about="Your RASTs. Their deadlines run from the moment that they are in."
        isOpen={auction !== undefined}
        done={auction?.hasRasts && <TextLink to={`/rasts?auction=${auction.id}`}>See the RASTs</TextLink>}
      >
        <Importer kind="rasts" auction={auction?.id} />
      </Step>
      <Step
        title="4. Contacts"
        about="The addresses that each firm’s notices and reminders are mailed to."
        isOpen={auction?.hasRasts ?? false}
        done={auction?.hasRasts && unreachable.length === 0 && <TextLink to="/">All is set. Go to Today</TextLink>}
      >
        {unreachable.length > 0 && (
          <Text fz="sm" mb="xs">
            No contact yet for {unreachable.slice(0, MOST_NAMED).join(', ')}
            {others}. Import them, or <TextLink to="/set-up/firms">type them in</TextLink>.
          </Text>
        )}
        <Importer kind="firms" />
      </Step>
    </>
  );
}

interface StepProps {
  readonly title: string;
  readonly about: string;
  /** Whether the steps that it rests on are done. */
  readonly isOpen: boolean;
  /** What there is to show for it, once there is something. */
  readonly done: ReactNode;
  readonly children: ReactNode;
}

function Step({ title, about, isOpen, done, children }: StepProps): ReactNode {
  const status = done ? (
    <Status code="done" tone="done" />
  ) : (
    <Status code={isOpen ? 'to-do' : 'later'} tone={isOpen ? 'soon' : 'plain'} />
  );
  return (
    <Panel
      title={title}
      about={
        <>
          {about} {done}
        </>
      }
      actions={status}
    >
      {isOpen && children}
    </Panel>
  );
}

import { Button, Group, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, client, type Schemas } from '../api/client';
import { useWrite } from '../api/use-write';
import { useCaller } from '../app/caller';
import { Panel } from '../ui/page';
import { ProblemAlert } from '../ui/problem-alert';
import { RastLink } from './link';

type Answer = 'agree' | 'decline' | 'withdraw';

/** The requests to void a served notice that still wait for an answer. */
export function VoidRequests({ rast }: { readonly rast?: string }): ReactNode {
  const { data } = api.useQuery('get', '/v1/void-requests', { params: { query: { rast, status: ['pending'] } } });
  return data?.items.map((request) => <VoidRequest key={request.id} request={request} />);
}

function VoidRequest({
  request: { id, rast, asker, asked, entry, reason },
}: {
  readonly request: Schemas['VoidRequest'];
}): ReactNode {
  const { firm, role } = useCaller();
  const [note, setNote] = useState('');
  const send = useWrite((body: { answer: Answer; note?: string }, headers) =>
    client.POST('/v1/void-requests/{id}/answer', { params: { path: { id } }, body, headers }),
  );
  const isAsked = firm?.name === asked;
  const button = (answer: Answer, label: string): ReactNode => (
    <Button
      size="xs"
      variant="default"
      disabled={send.isPending}
      onClick={() => send.mutate({ answer, note: note || undefined })}
    >
      {label}
    </Button>
  );
  return (
    <Panel title="Request to void a notice">
      <Text fz="sm">
        <RastLink id={rast} />: {asker} asks {asked} to agree that {entry} is void. Reason: {reason}
      </Text>
      {firm && role !== 'read-only' && (
        <Group gap="xs" mt="xs">
          <TextInput
            size="xs"
            aria-label="Note"
            placeholder="Note"
            value={note}
            onChange={(event) => setNote(event.target.value)}
          />
          {isAsked ? button('agree', 'Agree') : button('withdraw', 'Withdraw')}
          {isAsked ? button('decline', 'Decline') : role === 'staff' && button('agree', 'Record their agreement')}
        </Group>
      )}
      <ProblemAlert error={send.error} />
    </Panel>
  );
}

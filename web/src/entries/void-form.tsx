import { Button, Group, Modal, Stack, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, client } from '../api/client';
import { useWrite } from '../api/use-write';
import type { Entry } from '../rast/types';
import { Loaded } from '../ui/loaded';
import { ProblemAlert } from '../ui/problem-alert';
import { Preview } from './preview';

export function VoidForm({ entry, onClose }: { readonly entry: Entry; readonly onClose: () => void }): ReactNode {
  const [reason, setReason] = useState('');
  const path = { id: entry.id };
  const dryRun = api.useQuery(
    'post',
    '/v1/entries/{id}/void',
    { params: { path, query: { dryRun: true } }, body: { reason: 'Preview' } },
    { gcTime: 0 },
  );
  const send = useWrite(
    (body: { reason: string }, headers) => client.POST('/v1/entries/{id}/void', { params: { path }, body, headers }),
    onClose,
  );
  const needsAgreement = entry.voiding === 'by-agreement';
  return (
    <Modal opened onClose={onClose} closeOnClickOutside={false} size="lg" title={`Void ${entry.title} ${entry.id}`}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          send.mutate({ reason });
        }}
      >
        <Stack gap="sm">
          <Text fz="sm">
            {needsAgreement
              ? 'A served notice binds, and stands until the other party agrees to void it.'
              : 'It will count as never made, and stay in the audit trail.'}
          </Text>
          <Loaded query={dryRun}>{({ receipt }) => receipt && <Preview receipt={receipt} />}</Loaded>
          <Textarea
            label="Reason"
            required
            data-autofocus
            value={reason}
            onChange={(event) => setReason(event.target.value)}
          />
          <ProblemAlert error={send.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={send.isPending}>
              {needsAgreement ? 'Ask to void' : 'Void'}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

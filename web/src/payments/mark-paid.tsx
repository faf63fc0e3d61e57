import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { client } from '../api/client';
import { useWrite } from '../api/use-write';
import { useCaller } from '../app/caller';
import { ProblemAlert } from '../ui/problem-alert';

interface Props {
  readonly payments: readonly string[];
  /** "Alder Bank has paid Birch Capital EUR 100,000." */
  readonly statement: string;
}

export function MarkPaid({ payments, statement }: Props): ReactNode {
  const { role } = useCaller();
  const [isOpen, dialog] = useDisclosure();
  const [time, setTime] = useState('');
  const mark = useWrite(
    (body: { payments: string[]; at?: string }, headers) => client.POST('/v1/payments/paid', { body, headers }),
    dialog.close,
  );
  if (role === 'read-only') return null;
  return (
    <>
      <Button size="compact-xs" variant="default" onClick={dialog.open}>
        Mark paid
      </Button>
      <Modal opened={isOpen} onClose={dialog.close} title="Mark as paid">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            mark.mutate({ payments: [...payments], at: time ? new Date(time).toISOString() : undefined });
          }}
        >
          <Stack gap="sm">
            <Text fz="sm">{statement}</Text>
            <TextInput
              type="datetime-local"
              label="Paid at (your time)"
              description="Empty for now"
              value={time}
              onChange={(event) => setTime(event.target.value)}
            />
            <ProblemAlert error={mark.error} />
            <Group justify="flex-end" gap="xs">
              <Button variant="default" onClick={dialog.close}>
                Cancel
              </Button>
              <Button type="submit" loading={mark.isPending} data-autofocus>
                Confirm
              </Button>
            </Group>
          </Stack>
        </form>
      </Modal>
    </>
  );
}

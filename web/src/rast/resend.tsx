import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { client, type Schemas } from '../api/client';
import { useWrite } from '../api/use-write';
import { ProblemAlert } from '../ui/problem-alert';

export function Resend({ mail: { id, canResend } }: { readonly mail: Schemas['MailSummary'] }): ReactNode {
  const resend = useWrite((_: null, headers) =>
    client.POST('/v1/mail/{id}/resend', { params: { path: { id } }, headers }),
  );
  if (!canResend) return null;
  return (
    <>
      <Button size="compact-xs" variant="default" loading={resend.isPending} onClick={() => resend.mutate(null)}>
        Send again
      </Button>
      <ProblemAlert error={resend.error} />
    </>
  );
}

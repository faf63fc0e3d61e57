import { Button, PasswordInput, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'react-router';
import { api } from '../api/client';
import { ProblemAlert } from '../ui/problem-alert';
import { enter, Entrance } from './entrance';

/** Where an invitation or a reset link leads. Its token is in the fragment, which no server logs. */
export function SetPasswordPage(): ReactNode {
  const token = new URLSearchParams(useLocation().hash.slice(1)).get('token') ?? '';
  const [password, setPassword] = useState('');
  const choose = api.useMutation('post', '/v1/password', { onSuccess: () => enter('/') });
  return (
    <Entrance title="Choose a password">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          choose.mutate({ body: { token, password } });
        }}
      >
        <Stack gap="sm">
          <PasswordInput
            label="New password"
            description="At least 12 characters."
            autoComplete="new-password"
            required
            autoFocus
            value={password}
            onChange={(event) => setPassword(event.target.value)}
          />
          <ProblemAlert error={choose.error} />
          <Button type="submit" loading={choose.isPending}>
            Save and sign in
          </Button>
        </Stack>
      </form>
    </Entrance>
  );
}

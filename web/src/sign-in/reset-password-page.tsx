import { Anchor, Button, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { api } from '../api/client';
import { ProblemAlert } from '../ui/problem-alert';
import { Entrance } from './entrance';

export function ResetPasswordPage(): ReactNode {
  const [email, setEmail] = useState('');
  const request = api.useMutation('post', '/v1/password-resets');
  return (
    <Entrance title="Reset your password">
      {request.isSuccess ? (
        <Text fz="sm" role="status">
          If {email} has an account, a link is on its way there.
        </Text>
      ) : (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            request.mutate({ body: { email } });
          }}
        >
          <Stack gap="sm">
            <TextInput
              label="Mail address"
              type="email"
              autoComplete="username"
              required
              autoFocus
              value={email}
              onChange={(event) => setEmail(event.target.value)}
            />
            <ProblemAlert error={request.error} />
            <Button type="submit" loading={request.isPending}>
              Send me a link
            </Button>
          </Stack>
        </form>
      )}
      <Anchor component={Link} to="/sign-in" fz="sm">
        Back to sign-in
      </Anchor>
    </Entrance>
  );
}

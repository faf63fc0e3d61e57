import { Alert, Anchor, Button, PasswordInput, Stack, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { api, type Schemas } from '../api/client';
import { Loaded } from '../ui/loaded';
import { ProblemAlert } from '../ui/problem-alert';
import { DemoRoles } from './demo-roles';
import { enter, Entrance } from './entrance';

const SIGN_ON_FAILURES = new Map([
  ['provider-unavailable', 'Your identity provider is not answering. Try again shortly.'],
  ['sign-on-failed', 'Single sign-on did not complete. Try again.'],
  ['email-unverified', 'Your identity provider has not verified your mail address.'],
  ['no-account', 'Rastline has no account for your mail address. Ask an administrator for one.'],
]);

export function SignInPage(): ReactNode {
  const options = api.useQuery('get', '/v1/sign-in');
  const [parameters] = useSearchParams();
  const returnTo = parameters.get('returnTo');
  const failure = SIGN_ON_FAILURES.get(parameters.get('error') ?? '');
  if (options.data?.demo) return <DemoRoles returnTo={returnTo} />;
  return (
    <Entrance title="Sign in">
      {failure && (
        <Alert color="red" p="xs">
          {failure}
        </Alert>
      )}
      <Loaded query={options}>{(ways) => <SignInForm ways={ways} returnTo={returnTo} />}</Loaded>
    </Entrance>
  );
}

function SignInForm({
  ways,
  returnTo,
}: {
  readonly ways: Schemas['SignInOptions'];
  readonly returnTo: string | null;
}): ReactNode {
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  const signIn = api.useMutation('post', '/v1/session', { onSuccess: () => enter(returnTo) });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        signIn.mutate({ body: { email, password } });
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
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          required
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
        <ProblemAlert error={signIn.error} />
        <Button type="submit" loading={signIn.isPending}>
          Sign in
        </Button>
        {ways.singleSignOn !== null && (
          <Button
            component="a"
            variant="default"
            href={`/v1/oidc/start?${new URLSearchParams({ returnTo: returnTo ?? '/' }).toString()}`}
          >
            Sign in with {ways.singleSignOn}
          </Button>
        )}
        <Anchor component={Link} to="/reset-password" fz="sm">
          Forgotten your password?
        </Anchor>
      </Stack>
    </form>
  );
}

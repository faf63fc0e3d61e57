import { QueryClient } from '@tanstack/react-query';
import createFetchClient from 'openapi-fetch';
import createQueryHooks from 'openapi-react-query';
import type { components, paths } from './schema.generated';

export type Schemas = components['schemas'];
export type Problem = Schemas['ProblemDocument'];

/** How soon a view shows what somebody else has changed. */
const REFRESH_MS = 5000;

export const client = createFetchClient<paths>();

/** Typed queries: `api.useQuery('get', '/v1/me')`. Writes go through `useWrite`. */
export const api = createQueryHooks(client);

/** Whatever a call threw, as the service would have put it. Status 0 means that it gave no answer. */
export function problemOf(error: unknown): Problem {
  if (typeof error === 'object' && error !== null && 'code' in error && 'detail' in error) return error as Problem;
  return {
    status: 0,
    code: 'unreachable',
    title: 'No answer',
    detail: 'Rastline did not answer. Check your connection and try again.',
  };
}

export function isPassing(error: unknown): boolean {
  const { status } = problemOf(error);
  return status === 0 || status === 503;
}

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { refetchInterval: REFRESH_MS, retry: (failures, error) => failures < 2 && isPassing(error) },
  },
});

import { useMutation, type UseMutationResult, useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import { isPassing } from './client';

export type WriteHeaders = Readonly<Record<'Idempotency-Key', string>>;

export interface Reply<Answer> {
  readonly data?: Answer;
  readonly error?: unknown;
  readonly response: Response;
}

/** The answer of a call made with `client`, or its problem, thrown. */
export async function answerOf<Answer>(call: Promise<Reply<Answer>>): Promise<Answer> {
  const { data, error, response } = await call;
  if (!response.ok) throw Object.assign(new Error(response.statusText), error);
  return data as Answer;
}

/**
 * A change, made once. The same input keeps its Idempotency-Key until it succeeds, so a double click, or a retry after
 * a lost answer, cannot repeat it. Success refreshes every view.
 */
export function useWrite<Input, Answer>(
  send: (input: Input, headers: WriteHeaders) => Promise<Reply<Answer>>,
  onDone?: (answer: Answer, input: Input) => void,
): UseMutationResult<Answer, unknown, Input> {
  const queries = useQueryClient();
  const attempt = useRef<{ input: string; key: string }>(undefined);
  return useMutation({
    mutationFn(input: Input) {
      const signature = JSON.stringify([input]);
      if (attempt.current?.input !== signature) attempt.current = { input: signature, key: newKey() };
      return answerOf(send(input, { 'Idempotency-Key': attempt.current.key }));
    },
    retry: (failures, error) => failures < 2 && isPassing(error),
    async onSuccess(answer, input) {
      await queries.invalidateQueries();
      attempt.current = undefined;
      onDone?.(answer, input);
    },
  });
}

/** `crypto.randomUUID` is missing on a page served without TLS. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

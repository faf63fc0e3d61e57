import { createContext, use } from 'react';
import type { Schemas } from '../api/client';

export type Caller = Schemas['Caller'];
export type Role = Caller['role'];

export const CallerContext = createContext<Caller | null>(null);

/** Who is signed in. For the pages inside the shell, which shows nothing to anybody else. */
export function useCaller(): Caller {
  const caller = use(CallerContext);
  if (!caller) throw new Error('useCaller was called outside the shell');
  return caller;
}

export const ROLE_NAME: Readonly<Record<Role, string>> = {
  administrator: 'Administrator',
  staff: 'Settlement desk',
  counterparty: 'Counterparty',
  'read-only': 'Read-only',
};

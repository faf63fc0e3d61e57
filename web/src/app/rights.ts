// These decide only what is worth showing. The service checks every call for itself.
import type { Caller } from './caller';

export const isAdministrator = ({ role }: Caller): boolean => role === 'administrator';
export const mayWrite = ({ role }: Caller): boolean => role !== 'read-only';

/** May load auctions, RASTs and firms. */
export const mayLoad = ({ role }: Caller): boolean => role === 'administrator' || role === 'staff';

/** An administrator or an auditor. */
export const readsAll = ({ firm }: Caller): boolean => firm === null;

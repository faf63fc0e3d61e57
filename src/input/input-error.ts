export interface Problem {
  /** Where the fault is: `entries[3].amount (Alder Bank)`, or a sheet, row and column. */
  readonly place: string;
  readonly message: string;
}

/** Input that cannot be used at all. It ends as exit status 1 or a 4xx, never as a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(({ place, message }) => (place ? `${place}: ${message}` : message)).join('\n'));
  }

  static at(place: string, message: string): InputError {
    return new InputError([{ place, message }]);
  }
}

export function throwIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new InputError(problems);
}

/** A user's value as it is shown in a message: quoted, on one line, and short. */
export function quoted(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return shown.length > 80 ? `${shown.slice(0, 79)}…` : shown;
}

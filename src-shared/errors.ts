import type { Question } from './read-choices.ts';

/** `input`: the user can mend it. `cancelled`: the user stopped it. `internal`: a fault of ours. */
export type FailureKind = 'input' | 'cancelled' | 'internal';

/** An error as plain data, since error objects lose their properties between processes. */
export interface Failure {
  kind: FailureKind;
  message: string;
  question?: Question;
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure };

/** Bad input. The message is shown as it stands, so it names the cause and the remedy. */
export class InputError extends Error {
  question?: Question;
}

export class CancelledError extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export function toFailure(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof InputError)
    return { kind: 'input', message, ...(error.question && { question: error.question }) };
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message };
}

export async function toOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

/** The value, or the failure thrown again as the error that it was. */
export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  const { kind, message, question } = outcome.failure;
  if (kind === 'cancelled') throw new CancelledError();
  throw kind === 'input' ? Object.assign(new InputError(message), { question }) : new Error(message);
}

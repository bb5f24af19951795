import type { Question } from '../sources/read-choices.ts';

/** `input`: the user can mend it. `cancelled`: the user stopped it. `internal`: a fault of ours. */
type FailureKind = 'input' | 'cancelled' | 'internal';

/** What code may need to know of bad input. */
interface InputDetails {
  question?: Question;
  /** The file was given as data, and is a loop list. */
  isLoopList?: true;
  /** A server refused the user's name or password. */
  isSignInRefused?: true;
}

/** An error as plain data, since error objects lose their properties between processes. */
export interface Failure extends InputDetails {
  kind: FailureKind;
  message: string;
  /** Where a fault arose. It goes between threads and into the log, never to a page. */
  stack?: string;
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure };

/** Bad input. The message is shown as it stands, so it names the cause and the remedy. */
export class InputError extends Error implements InputDetails {
  question?: Question;
  isLoopList?: true;
  isSignInRefused?: true;
}

export class CancelledError extends Error {
  constructor() {
    super('Cancelled.');
  }
}

/** A fault that arose in another thread or process. */
export class RelayedFault extends Error {}

/** SQLite's or the system's code, also of a failure that has been explained already. */
export function codeOf(error: unknown): string {
  const original = error instanceof InputError ? error.cause : error;
  return String((original as { code?: unknown } | undefined)?.code ?? '');
}

/** The frames alone, followed by those of its cause. */
export function stackOf(error: unknown): string {
  if (!(error instanceof Error)) return '';
  const lines = [error, error.cause].flatMap((each) =>
    each instanceof Error ? (each.stack ?? '').split('\n') : [],
  );
  return lines.filter((line) => /^\s+at |@.*:\d+$/.test(line)).join('\n');
}

export function toFailure(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof InputError)
    return {
      kind: 'input',
      message,
      ...(error.question && { question: error.question }),
      ...(error.isLoopList && { isLoopList: true }),
      ...(error.isSignInRefused && { isSignInRefused: true }),
    };
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message };
}

/** For a result that goes to another thread. */
export async function toOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    const failure = toFailure(error);
    return {
      ok: false,
      failure: failure.kind === 'internal' ? { ...failure, stack: stackOf(error) } : failure,
    };
  }
}

/** The value, or the failure thrown again as the error that it was. */
export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome.value;
  const { kind, message, stack, ...details } = outcome.failure;
  if (kind === 'cancelled') throw new CancelledError();
  if (kind === 'input') throw Object.assign(new InputError(message), details);
  throw Object.assign(new RelayedFault(message), stack && { stack: `Error: ${message}\n${stack}` });
}

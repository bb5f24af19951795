import { InputError } from '../../../src-shared/api/errors.ts';
import type { Connection } from '../protocol.ts';

const ANSWER_WITHIN_MS = 10_000;
const SIGN_IN_REFUSED = /BadUserAccessDenied|BadIdentityToken|BadUserSignature/;

/** The library's own time-outs do not cover every step, so no wait for a server goes without this. */
export async function inTime<T>(answer: Promise<T>, limitMs = ANSWER_WITHIN_MS): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('BadTimeout')), limitMs);
  });
  try {
    return await Promise.race([answer, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** The library gives a status only by its name, in an error's text. */
export const statusIn = (error: unknown): string | undefined => /Bad[A-Z]\w+/.exec(String(error))?.[0];

type Reached = Pick<Connection, 'endpoint' | 'certificateFile'> & Partial<Pick<Connection, 'user'>>;

function causeOf(text: string, { user, certificateFile }: Reached, isSecuring: boolean): string {
  const untrusted = `does not trust Sightglass's certificate. Accept it on the server, or give the server ${certificateFile}.`;
  if (/ECONNREFUSED/.test(text))
    return 'refused the connection. Check the port, and that the server is running.';
  if (/ENOTFOUND|EAI_AGAIN/.test(text)) return "cannot be found. Check the host's name.";
  if (/EHOSTUNREACH|ENETUNREACH/.test(text)) return 'cannot be reached. Check the network.';
  if (SIGN_IN_REFUSED.test(text))
    return user
      ? `refused the user "${user}". Check the name and the password.`
      : 'asks for a user and a password.';
  if (/BadCertificate|BadSecurityChecksFailed/.test(text)) return untrusted;
  if (/BadTooManySessions|BadTcpServerTooBusy|BadMaxConnections/.test(text))
    return 'has no room for another client just now.';
  if (/Bad\w*Timeout|timed out|ETIMEDOUT/.test(text))
    return 'did not answer in time. Check the port and any firewall, and that the server is not overloaded.';
  const status = statusIn(text);
  if (status && !/Connection|SecureChannel/.test(status)) return `answered ${status}.`;
  return isSecuring
    ? `closed the secure connection. It may be that it ${untrusted}`
    : 'closed the connection. Check that an OPC UA server is running on that port.';
}

/** What went wrong with a server, for the user. `isSecuring`: it has just answered without security. */
export function explain(error: unknown, server: Reached, isSecuring = false): InputError {
  if (error instanceof InputError) return error;
  const explained = new InputError(`${server.endpoint} ${causeOf(String(error), server, isSecuring)}`);
  if (server.user && SIGN_IN_REFUSED.test(String(error))) explained.isSignInRefused = true;
  return explained;
}

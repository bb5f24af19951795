import type { Security, ServerState } from '../servers/servers.ts';

export const SECURITY_LABELS: Record<Security, string> = {
  encrypt: 'Signed and encrypted',
  sign: 'Signed only',
  none: 'Unsecured',
};

export const SERVER_STATE_LABELS: Record<ServerState, string> = {
  connecting: 'Connecting',
  backfilling: 'Reading history',
  connected: 'Connected',
  disconnected: 'Disconnected',
  stopped: 'Not running',
  'on-hold': 'On hold',
};

/** The client's messages name the command line's flags. A screen has its own controls. */
export const withServerControlNames = (message: string): string =>
  message
    .replace(' (--accept-certificate)', ' with Sign in')
    .replace(/ \(--(security \w+|password-file)\)/g, '');

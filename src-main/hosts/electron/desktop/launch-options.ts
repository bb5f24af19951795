import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

export const LOGIN_FLAG = '--at-login';

export interface LaunchOptions {
  /** Only if the user named one. */
  database?: string;
  isAtLogin: boolean;
}

/** Any other argument is Chromium's. */
export function launchOptions(args: string[]): LaunchOptions {
  const { db } = parseArgs({ args, options: { db: { type: 'string' } }, strict: false }).values;
  const named = typeof db === 'string' ? db : process.env.SIGHTGLASS_DB;
  return { database: named ? resolve(named) : undefined, isAtLogin: args.includes(LOGIN_FLAG) };
}

import { resolve } from 'node:path';
import type { App } from '../../app/app.ts';
import type { Job } from '../../app/runtime/workers/workers.ts';
import { defaultDatabase } from '../../installation.ts';
import type { CommonOptions } from './options.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** `disconnect`: the launcher that started this process is gone. */
const STOP_EVENTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'];

export const databaseOf = ({ db }: CommonOptions): string => resolve(db ?? defaultDatabase());

/** Runs one command's work. Ctrl-C cancels it cleanly. */
export async function withApp<T>(
  options: CommonOptions,
  work: (app: App, job: Required<Job>) => Promise<T>,
): Promise<T> {
  // Loaded only now, so that `--help` answers at once.
  const { App } = await import('../../app/app.ts');
  const app = new App(databaseOf(options));
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  for (const event of STOP_EVENTS) process.on(event, stop);
  process.channel?.unref();
  try {
    return await work(app, { signal: controller.signal, onProgress: showProgress });
  } finally {
    clearProgress();
    await app.close();
  }
}

/** Grants a file under the name that the user typed, and gives the grant's id. */
export const reading = (app: App, path: string): string => app.files.grant('read', path, path).id;

export const writing = (app: App, path: string): string => app.files.grant('write', path, path).id;

import { once } from 'node:events';
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { addressFile, keepAddress, keptAddress } from '../../browser/kept-address.ts';
import { addReadingCommand, wholeNumber, type ReadingOptions } from '../options.ts';
import { print, warn } from '../terminal.ts';
import { databaseOf, withApp } from '../with-app.ts';
import { watchFolder } from './watch.ts';

type ServeOptions = ReadingOptions & {
  port?: number;
  watch?: string[];
  allowFolder?: string[];
  showAddress?: boolean;
};

/** A browser keeps the theme and unsaved models by port, so each start tries the same one. */
const USUAL_PORT = 27417;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function allowedFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return resolve(path);
  } catch {
    // Whatever the cause, the remedy is the same.
  }
  throw new InputError(`${path} is not a folder that can be read. Check the path after --allow-folder.`);
}

function showAddress(database: string, options: ServeOptions): void {
  const address = keptAddress(database)?.address;
  if (!address)
    throw new InputError(`No address is kept for ${database}. Run "sightglass serve" first, as this user.`);
  print(options, { address }, () => [address]);
}

function serve(database: string, options: ServeOptions): Promise<void> {
  return withApp(options, async (app, { signal }) => {
    const { startBrowserHost } = await import('../../browser/server.ts');
    const roots = [homedir(), process.cwd(), ...(options.allowFolder ?? []).map(allowedFolder)];
    for (const path of options.watch ?? []) await watchFolder(app, path, options);
    await app.start();
    // With the last start's port and token, a page that is still open carries on.
    const kept = keptAddress(database);
    const ports = options.port ?? [USUAL_PORT, ...(kept ? [kept.port] : []), 0];
    const { address, close } = await startBrowserHost(app, ports, roots, kept?.token);
    if (!keepAddress(database, address) && !options.json)
      warn(
        `${addressFile(database)} cannot be written as a private file, so the address will change at the next start.`,
      );
    print(options, { address }, () => [
      'Sightglass is running. Open this address; press Ctrl-C to stop.',
      address,
    ]);
    if (!signal.aborted) await once(signal, 'abort');
    await close();
  });
}

export function addServe(program: Command): void {
  addReadingCommand(program, 'serve', 'serve the screens to a browser on this machine')
    .option(
      '--port <n>',
      `the port on 127.0.0.1 (default: ${USUAL_PORT}, or else any free one)`,
      wholeNumber(0, 65535),
    )
    .option('--watch <folder>', 'watch this folder from now on; may be repeated', collect)
    .option(
      '--allow-folder <folder>',
      'let the page choose folders under this one too; may be repeated',
      collect,
    )
    .option('--show-address', 'only print the address at which this database was last served')
    .action((options: ServeOptions) =>
      (options.showAddress ? showAddress : serve)(databaseOf(options), options),
    );
}

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommanderError } from 'commander';
import { Log } from '../../app/runtime/log/log.ts';
import { warnAboutDatabase } from './database-warnings.ts';
import type { CommonOptions } from './options.ts';
import { printable } from './terminal.ts';
import { databaseOf } from './with-app.ts';

const EXIT_CODES = { input: 2, internal: 1, cancelled: 130 };

let log = new Log(databaseOf({}));
let commandName = 'start';

function fail(job: string, error: unknown): void {
  const { kind, message } = log.failure(job, error);
  console.error(
    printable(kind === 'internal' ? `Sightglass failed, through no fault of yours: ${message}` : message),
  );
  process.exitCode = EXIT_CODES[kind];
}

// Node sends unhandled rejections here too.
process.on('uncaughtException', (error, origin) => {
  fail(`${commandName}, ${origin}`, error);
  process.exit();
});

// `sightglass tags | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  // Not for `import --help`, which would have to wait for the thread.
  if (process.argv[2] === 'import' && process.argv.slice(3).some(existsSync)) await import('./head-start.ts');
  const { buildProgram } = await import('./program.ts');
  const program = buildProgram();
  warnAboutDatabase(program);
  await program
    .hook('preAction', (_, command) => {
      const { db } = command.opts<CommonOptions>();
      if (db) log = new Log(resolve(db));
      commandName = command.name();
    })
    .parseAsync();
} catch (error) {
  // Commander has printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.input;
  else fail(commandName, error);
}

import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { shareWarning } from '../../app/runtime/files/network-share.ts';
import type { CommonOptions } from './options.ts';
import { warn } from './terminal.ts';
import { databaseOf } from './with-app.ts';

/** The commands with which a new database is meant to begin. */
const FIRST_COMMANDS = ['import', 'restore', 'serve', 'add'];

/**
 * One of those warns of a network share. Any other that makes the database was probably given a mistyped `--db`. With
 * `--json`, stderr stays empty.
 */
export function warnAboutDatabase(program: Command): void {
  let missing: string | undefined;
  program
    .hook('preAction', async (_, command) => {
      const options = command.opts<CommonOptions>();
      const { db, json } = options;
      if (json) return;
      if (FIRST_COMMANDS.includes(command.name())) warn(await shareWarning(databaseOf(options)));
      else if (db !== undefined && !existsSync(db)) missing = db;
    })
    .hook('postAction', () => {
      if (missing !== undefined && existsSync(missing))
        warn(`there was no database at ${missing}, so an empty one was made. Check the path after --db.`);
    });
}

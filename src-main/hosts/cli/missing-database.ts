import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { CommonOptions } from './options.ts';
import { printable } from './terminal.ts';

/** The commands with which a new database is meant to begin. */
export const FIRST_COMMANDS = ['import', 'restore', 'serve', 'add'];

/** Any other command that makes the database was probably given a mistyped `--db`. With `--json`, stderr stays empty. */
export function warnOfMissingDatabase(program: Command): void {
  let wasMissing = false;
  program
    .hook('preAction', (_, command) => {
      const { db } = command.opts<CommonOptions>();
      wasMissing = db !== undefined && !existsSync(db);
    })
    .hook('postAction', (_, command) => {
      const { db = '', json } = command.opts<CommonOptions>();
      if (json || !wasMissing || !existsSync(db) || FIRST_COMMANDS.includes(command.name())) return;
      console.error(
        printable(
          `Warning: there was no database at ${db}, so an empty one was made. Check the path after --db.`,
        ),
      );
    });
}

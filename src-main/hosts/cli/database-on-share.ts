import { resolve } from 'node:path';
import type { Command } from 'commander';
import { shareWarning } from '../../app/runtime/files/network-share.ts';
import { defaultDatabase } from '../../installation.ts';
import { FIRST_COMMANDS } from './missing-database.ts';
import type { CommonOptions } from './options.ts';
import { printable } from './terminal.ts';

/** Only where a database may begin, since many other commands never open it. With `--json`, stderr stays empty. */
export function warnOfDatabaseOnShare(program: Command): void {
  program.hook('preAction', async (_, command) => {
    const { db, json } = command.opts<CommonOptions>();
    if (json || !FIRST_COMMANDS.includes(command.name())) return;
    const warning = await shareWarning(resolve(db ?? defaultDatabase()));
    if (warning) console.error(printable(`Warning: ${warning}`));
  });
}

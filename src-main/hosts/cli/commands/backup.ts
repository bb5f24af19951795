import type { Command } from 'commander';
import { describeContents } from '../../../../src-shared/display/maintenance-text.ts';
import { addCommand, type CommonOptions } from '../options.ts';
import { print } from '../terminal.ts';
import { withApp, writing } from '../with-app.ts';

export function addBackup(program: Command): void {
  addCommand(program, 'backup', 'copy the database to one checked file')
    .requiredOption('--out <file>', 'the file to write')
    .action(async (options: CommonOptions & { out: string }) => {
      const { out } = options;
      const contents = await withApp(options, (app, job) =>
        app.call('database.backUp', { fileId: writing(app, out) }, job),
      );
      const { tags, samples, imports } = contents;
      print(options, { file: out, tags, samples, imports }, () => [`${out}: ${describeContents(contents)}`]);
    });
}

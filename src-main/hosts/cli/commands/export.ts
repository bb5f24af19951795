import type { Command } from 'commander';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { print } from '../terminal.ts';
import { notATime, rangeOption } from '../time-option.ts';
import { withApp, writing } from '../with-app.ts';

interface ExportOptions extends ReadingOptions {
  out: string;
  from?: string;
  to?: string;
}

export function addExport(program: Command): void {
  addReadingCommand(program, 'export', 'write tags to a CSV file that "import" reads back')
    .argument('[tag...]', 'the tags to write (default: all)')
    .requiredOption('--out <file>', 'the file to write')
    .option('--from <time>', 'the earliest time to write, such as 2026-03-05T14:00, or 90min if elapsed')
    .option('--to <time>', 'the latest time to write')
    .action(async (tags: string[], options: ExportOptions) => {
      const { out } = options;
      const range = await rangeOption(options, (flag, text) => notATime(flag, text, 'like 90min if elapsed'));
      const written = await withApp(options, (app, job) =>
        app.call('tags.export', { fileId: writing(app, out), tags, ...range }, job),
      );
      print(options, { file: out, ...written }, () => [
        `${out}: ${formatCount(written.tags, 'tag')}, ${formatCount(written.samples, 'sample')}`,
      ]);
    });
}

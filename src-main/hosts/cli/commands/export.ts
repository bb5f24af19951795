import type { Command } from 'commander';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { parseDuration } from '../../../../src-shared/series/duration.ts';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { print } from '../terminal.ts';
import { timeOption } from '../time-option.ts';
import { withApp } from '../with-app.ts';

interface ExportOptions extends ReadingOptions {
  out: string;
  from?: string;
  to?: string;
}

/** ISO 8601, or a duration for tags in elapsed time. */
async function timeOf(flag: 'from' | 'to', options: ExportOptions): Promise<number | undefined> {
  const { [flag]: text, timezone } = options;
  if (text === undefined) return undefined;
  if (!Number.isNaN(parseDuration(text))) return parseDuration(text);
  return timeOption(`--${flag}`, text, timezone, 'like 90min if elapsed');
}

export function addExport(program: Command): void {
  addReadingCommand(program, 'export', 'write tags to a CSV file that "import" reads back')
    .argument('[tag...]', 'the tags to write (default: all)')
    .requiredOption('--out <file>', 'the file to write')
    .option('--from <time>', 'the earliest time to write, such as 2026-03-05T14:00, or 90min if elapsed')
    .option('--to <time>', 'the latest time to write')
    .action(async (tags: string[], options: ExportOptions) => {
      const { out } = options;
      const range = { from: await timeOf('from', options), to: await timeOf('to', options) };
      const written = await withApp(options, (app, job) =>
        app.call('tags.export', { fileId: app.files.grant('write', out, out).id, tags, ...range }, job),
      );
      print(options, { file: out, ...written }, () => [
        `${out}: ${formatCount(written.tags, 'tag')}, ${formatCount(written.samples, 'sample')}`,
      ]);
    });
}

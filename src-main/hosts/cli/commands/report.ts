import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { DEFAULT_REPORT_LOOPS, MOST_REPORT_LOOPS } from '../../../../src-shared/loops/report-limits.ts';
import { addReadingCommand, wholeNumber, type CommonOptions } from '../options.ts';
import { print } from '../terminal.ts';
import { withApp, writing } from '../with-app.ts';

interface ReportOptions extends CommonOptions {
  out: string;
  top?: number;
  loop?: string[];
  area?: string;
}

async function writeReport(options: ReportOptions): Promise<void> {
  const { out, top, area, loop: loops } = options;
  if (top && loops) throw new InputError('Give --top or --loop, not both.');
  const written = await withApp(options, (app, job) =>
    app.call('reports.write', { fileId: writing(app, out), top, loops, area }, job),
  );
  const { length } = written.loops;
  print(options, { file: out, ...written }, () => [
    `${out}: a summary, and ${length > 0 ? formatCount(length, 'loop') : 'no loop to work on'}`,
  ]);
}

async function writeOverview(options: ReportOptions): Promise<void> {
  const { out, top, loop, area } = options;
  if (top || loop) throw new InputError('The CSV lists every loop. --top and --loop are for an HTML report.');
  const written = await withApp(options, (app, job) =>
    app.call('reports.exportOverview', { fileId: writing(app, out), area }, job),
  );
  print(options, { file: out, ...written }, () => [`${out}: ${formatCount(written.rows, 'loop')}`]);
}

export function addReport(program: Command): void {
  addReadingCommand(program, 'report', 'write a printable report on the worst loops, or all loops as CSV')
    .requiredOption('--out <file>', 'the HTML file to write; a name that ends in .csv gets the overview')
    .option(
      '--top <n>',
      `how many of the worst loops get a page (default: ${DEFAULT_REPORT_LOOPS})`,
      wholeNumber(1, MOST_REPORT_LOOPS),
    )
    .option('--area <name>', "only this area's loops")
    .option('--loop <name...>', 'report on these loops instead, whatever their verdicts')
    .action((options: ReportOptions) => (/\.csv$/i.test(options.out) ? writeOverview : writeReport)(options));
}

import type { Command } from 'commander';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { listValuesOf } from '../../../../src-shared/loops/list-columns.ts';
import type { LoopConfig } from '../../../../src-shared/loops/loop-config.ts';
import { refuseProblems, type LoopListPlan } from '../../../../src-shared/loops/loop-list.ts';
import { addCommand, addReadingCommand, type CommonOptions, type ReadingOptions } from '../options.ts';
import { print, tableLines, warningLines } from '../terminal.ts';
import { reading, withApp, writing } from '../with-app.ts';
import { addSuggest } from './suggest.ts';

const HEADINGS = ['Loop', 'Area', 'PV', 'SP', 'OP', 'Mode', 'Master'];

function loopJson(config: LoopConfig): object {
  const { name, ...values } = listValuesOf(config);
  return { loop: name, ...values };
}

export const planLine = ({ added, changed, unchanged }: LoopListPlan): string =>
  `${formatCount(added.length, 'loop')} added, ${changed.length} changed, ${unchanged} unchanged`;

const changeLines = ({ added, changed }: LoopListPlan): string[] => [
  ...added.map((loop) => `  ${loop}: new`),
  ...changed.map(
    ({ loop, changes }) =>
      `  ${loop}: ${changes.map(({ column, from, to }) => `${column} "${from}" to "${to}"`).join(', ')}`,
  ),
];

async function importList(
  path: string,
  options: ReadingOptions & { dryRun?: boolean; skipUnknown?: boolean },
): Promise<void> {
  const { dryRun, skipUnknown } = options;
  const [plan, loops] = await withApp(options, async (app, job) => {
    const input = { fileId: reading(app, path), options, skipUnknown };
    const plan = await app.call(dryRun ? 'loopList.preview' : 'loopList.import', input, job);
    refuseProblems(plan.problems, path);
    return [plan, await app.call('loopList.list', {}, job)] as const;
  });
  const { added, changed, unchanged, warnings } = plan;
  print(options, { loops: loops.map(loopJson), added, changed, unchanged, warnings }, () => [
    `${path}: ${planLine(plan)}${dryRun ? ', if it were imported' : ''}`,
    ...(dryRun ? changeLines(plan) : []),
    ...warningLines(warnings),
  ]);
}

async function exportList(options: CommonOptions & { out: string }): Promise<void> {
  const { out } = options;
  const loops = await withApp(options, async (app, job) => {
    await app.call('loopList.export', { fileId: writing(app, out) }, job);
    return app.call('loopList.list', {}, job);
  });
  print(options, { file: out, loops: loops.map(loopJson), warnings: [] }, () => [
    `${out}: ${formatCount(loops.length, 'loop')}`,
  ]);
}

async function listLoops(options: CommonOptions): Promise<void> {
  const loops = await withApp(options, (app, job) => app.call('loopList.list', {}, job));
  const rows = loops.map(({ name, area, tags, master }) =>
    [name, area, tags.pv, tags.sp, tags.op, tags.mode, master].map((cell) => cell ?? ''),
  );
  print(options, { loops: loops.map(loopJson), warnings: [] }, () =>
    loops.length > 0
      ? tableLines([HEADINGS, ...rows])
      : ['The database has no loops yet. Add some with "sightglass import FILE".'],
  );
}

export function addLoops(program: Command): void {
  const loops = program.command('loops').description("keep the plant's loop list");
  addReadingCommand(loops, 'import', 'add and change loops as a CSV file or a workbook lists them')
    .argument('<list>')
    .option('--dry-run', 'say what would change, and change nothing')
    .option('--skip-unknown', 'leave out the rows that name a tag which is not in the database')
    .action(importList);
  addCommand(loops, 'export', 'write the loop list as CSV')
    .requiredOption('--out <file>', 'the file to write')
    .action(exportList);
  addCommand(loops, 'list', 'show each loop with its tags').action(listLoops);
  addSuggest(loops);
}

import { join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { formatCount, formatNumber } from '../../../../src-shared/display/format.ts';
import { describeOutlier } from '../../../../src-shared/display/outliers.ts';
import type {
  Comparison,
  MatchResult,
  ObservationName,
} from '../../../../src-shared/reservoir/match-result.ts';
import { STUDY_TABLES } from '../../../../src-shared/reservoir/study-tables.ts';
import { askToAllow } from '../allow-command.ts';
import { addCommand, type CommonOptions } from '../options.ts';
import { print, warningLines } from '../terminal.ts';
import { withApp, writing } from '../with-app.ts';

type Keep = ObservationName[] | 'all';
type MatchOptions = CommonOptions & { out: string; afresh?: boolean; allowCommand?: boolean; keep?: Keep };

/** Not a list with commas, since a name such as BPR:1,1,3 has them. */
function outlierToKeep(text: string, earlier: Keep = []): Keep {
  if (text === 'all') return 'all';
  const [, variable, day] = /^(.+)@(\d+(?:\.\d+)?)$/.exec(text) ?? [];
  if (!variable)
    throw new InvalidArgumentError('Give a variable and a day, such as Inj.pressure@500, or all.');
  return earlier === 'all' ? earlier : [...earlier, { variable, day: Number(day) }];
}

export function addMatch(program: Command): void {
  addCommand(program, 'match', "fit a reservoir's permeability to its production history")
    .argument('<study>', 'the study file')
    .requiredOption(
      '--out <folder>',
      'for the tables, and the state from which an interrupted run carries on',
    )
    .option('--afresh', 'start from the prior, whatever the folder holds')
    .option('--allow-command', 'let the study run its program, or submit jobs to Slurm')
    .option('--keep <variable@day>', 'put back an outlier (repeat it for more), or all', outlierToKeep)
    .action(match);
  // What a Slurm job runs for a built-in simulator.
  program.command('run-member', { hidden: true }).action(async () => {
    (await import('../../../app/features/reservoir/members/member-file.ts')).runMemberFile();
  });
}

async function match(study: string, options: MatchOptions): Promise<void> {
  const { out, seed, afresh, keep = [] } = options;
  const result = await withApp(options, async (app, job) => {
    const files = {
      fileId: app.files.grant('follow', study, study).id,
      outId: writing(app, out),
    };
    const { studyId, consent } = await app.call('files.openStudy', files, job);
    if (consent && !options.allowCommand) await askToAllow(study, consent, job.signal);
    const matched = await app.call(
      'studies.run',
      { studyId, seed, afresh, keep, allowed: consent?.key },
      job,
    );
    for (const table of STUDY_TABLES) {
      const path = join(out, `${table}.csv`);
      await app.call('studies.export', { studyId, table, fileId: writing(app, path) }, job);
    }
    return matched;
  });
  const { name, simulator, method, r2, permeabilityError, forecastError, members, dropped, warnings } =
    result;
  const variables = result.variables.map(({ name, unit, information, repeats, misfit, uncovered }) => ({
    name,
    unit,
    information,
    repeats,
    misfit,
    uncovered,
  }));
  const { verdict, misfit, spreadLeft, outliers } = result;
  const scores = {
    verdict,
    misfit,
    r2Before: r2.before,
    r2After: r2.after,
    permeabilityError,
    forecastError,
    spreadLeft,
  };
  print(
    options,
    { folder: out, name, simulator, method, ...scores, variables, outliers, members, dropped, warnings },
    () => resultLines(out, result),
  );
}

function resultLines(out: string, result: MatchResult): string[] {
  const change = (label: string, figures: Comparison | null): string[] =>
    figures
      ? [`  ${label}: ${formatNumber(figures.before)} before, ${formatNumber(figures.after)} after`]
      : [];
  return [
    `${result.name}: ${result.verdict.headline}`,
    `  ${result.verdict.advice}`,
    ...result.outliers.map((outlier) =>
      outlier.isKept
        ? `  Put back ${describeOutlier(outlier)}`
        : `  Left out ${describeOutlier(outlier)}. To put it back: --keep ${outlier.variable}@${outlier.day}`,
    ),
    `  Ensemble: ${formatCount(result.members.length, 'member')}, with tables in ${out}`,
    `  Simulator: ${result.simulator}`,
    `  Method: ${result.method}`,
    ...change('Misfit, in stated errors', result.misfit),
    ...change('Median R2', result.r2),
    ...change('Error of log-permeability', result.permeabilityError),
    ...change('Error of the forecast, in deviations', result.forecastError),
    ...result.dropped.map(({ member, stage, reason }) => `  Dropped member ${member} (${stage}): ${reason}`),
    ...warningLines(result.warnings),
  ];
}

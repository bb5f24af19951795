import type { Command } from 'commander';
import type { Output } from '../../../../src-shared/api/outputs.ts';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { FILTER_NAMES } from '../../../../src-shared/estimators/filter-kinds.ts';
import type { FilterSettings } from '../../../../src-shared/estimators/settings.ts';
import { formatCount, formatNumber } from '../../../../src-shared/display/format.ts';
import { filterOption, GATE_FLAG, TRACK_FLAG } from '../filter-flags.ts';
import { addReadingCommand, numberFrom, wholeNumber, type ReadingOptions } from '../options.ts';
import { print, warningLines } from '../terminal.ts';
import { reading, withApp, writing } from '../with-app.ts';

type Result = Output<'files.estimate'>;
type EstimateOptions = ReadingOptions &
  Partial<FilterSettings> & { out: string; smooth?: boolean; horizon?: number };

export function addEstimate(program: Command): void {
  addReadingCommand(program, 'estimate', "estimate a model's states from a file of measurements")
    .argument('<model>', 'the model file')
    .argument('<file>')
    .requiredOption('--out <file>', 'the CSV file to write')
    .addOption(filterOption())
    .option('--smooth', 'estimate each row from later measurements too')
    .option(
      '--members <n>',
      'of an ensemble (default: 100), or particles (default: 1000)',
      wholeNumber(2, 1_000_000),
    )
    .option(...TRACK_FLAG)
    .option(
      '--horizon <n>',
      'how many rows ahead the outputs are predicted (default: 1)',
      wholeNumber(1, 10_000),
    )
    .option(
      '--inflation <factor>',
      "multiplies an ensemble's spread after each correction (default: 1)",
      numberFrom(1, 2, 'Give a factor from 1 to 2, such as 1.05.'),
    )
    .option(...GATE_FLAG)
    .action(async (model: string, path: string, options: EstimateOptions) => {
      const { out, smooth, horizon } = options;
      const result = await withApp(options, (app, job) => {
        const [modelId, fileId] = [model, path].map((file) => reading(app, file));
        const outId = writing(app, out);
        return app.call(
          'files.estimate',
          { modelId, fileId, outId, options, settings: options, smooth, horizon },
          job,
        );
      });
      if (result.divergence) {
        const causes = [result.divergence.message, `${out} is blank from there on.`, ...result.warnings];
        throw new InputError(`${path}: ${causes.join(' ')}`);
      }
      print(options, { file: out, ...resultJson(result) }, () => resultLines(out, result));
    });
}

function resultJson({ rows, filter, diagnostics, warnings }: Result): object {
  const { logLikelihood, nis, verdict, outputs } = diagnostics;
  return {
    ...{ rows, filter, logLikelihood },
    nis: nis?.mean ?? null,
    nisBounds: nis && [nis.lower, nis.upper],
    consistent: verdict.consistency === 'consistent',
    verdict,
    outputs: outputs.map(({ name, count, gated, mean, deviation }) => ({
      name,
      count,
      gated,
      mean,
      deviation,
    })),
    warnings,
  };
}

function resultLines(out: string, { rows, filter, diagnostics, warnings }: Result): string[] {
  const { logLikelihood, nis, verdict, outputs } = diagnostics;
  const shown = nis && [nis.mean, nis.lower, nis.upper].map((figure) => formatNumber(figure));
  return [
    `${out}: ${formatCount(rows, 'row')}, ${FILTER_NAMES[filter]} filter`,
    `  ${verdict.headline} ${verdict.advice}`,
    ...(shown
      ? [
          `  NIS ${shown[0]} (expected ${shown[1]} to ${shown[2]}), log-likelihood ${logLikelihood.toFixed(2)}.`,
        ]
      : []),
    ...outputs
      .filter(({ gated }) => gated > 0)
      .map(({ name, gated }) => `  The gate left out ${formatCount(gated, 'value')} of ${name}.`),
    ...warningLines(warnings),
  ];
}

import type { Command } from 'commander';
import type { Output } from '../../../../src-shared/api/outputs.ts';
import { formatCount, formatNumber } from '../../../../src-shared/display/format.ts';
import { addReadingCommand, duration, type ReadingOptions } from '../options.ts';
import { print, warningLines } from '../terminal.ts';
import { reading, withApp, writing } from '../with-app.ts';

type PredictOptions = ReadingOptions & { out: string; lab?: string; labDelay?: number };

export function addSensorPredict(sensor: Command): void {
  addReadingCommand(sensor, 'predict', 'run a soft sensor over a file')
    .argument('<sensor>', 'the file that "sensor train" wrote')
    .argument('<file>')
    .requiredOption('--out <file>', 'the CSV file to write')
    .option('--lab <file>', "the target's values, if they are in a file of their own")
    .option(
      '--lab-delay <duration>',
      "the time from a sample to its result (default: the sensor's own)",
      duration,
    )
    .action(async (sensorPath: string, path: string, options: PredictOptions) => {
      const { out, lab, labDelay } = options;
      const result = await withApp(options, (app, job) => {
        const files = {
          sensorId: reading(app, sensorPath),
          fileId: reading(app, path),
          labFileId: lab === undefined ? undefined : reading(app, lab),
          outId: writing(app, out),
        };
        return app.call('files.predict', { ...files, options, labDelayMs: labDelay }, job);
      });
      print(options, { file: out, ...result }, () => resultLines(out, result));
    });
}

function resultLines(
  out: string,
  { rows, r2, rmse, coverage, heldBack, warnings }: Output<'files.predict'>,
): string[] {
  return [
    `${out}: ${formatCount(rows, 'row')}`,
    rmse === null
      ? '  There is no lab value to score the predictions against.'
      : `  ${r2 === null ? '' : `R2 ${r2.toFixed(3)}, `}RMSE ${formatNumber(rmse)}. The prediction interval covers ${Math.round(100 * (coverage ?? 0))} % of the lab values.`,
    ...(heldBack > 0 ? [`  Rejected as outliers: ${formatCount(heldBack, 'lab value')}.`] : []),
    ...warningLines(warnings),
  ];
}

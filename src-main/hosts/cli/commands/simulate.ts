import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import { addReadingCommand, duration, type ReadingOptions } from '../options.ts';
import { print, warningLines } from '../terminal.ts';
import { reading, withApp, writing } from '../with-app.ts';

type SimulateOptions = ReadingOptions & { out: string; until?: number; noise?: boolean };

export function addSimulate(program: Command): void {
  addReadingCommand(program, 'simulate', 'run a model forward, and write its states and outputs')
    .argument('<model>', 'the model file')
    .argument('[inputs]', "a file with a column for each of the model's inputs")
    .requiredOption('--out <file>', 'the CSV file to write')
    .option('--until <duration>', 'how long to run (default: to the last row of the inputs)', duration)
    .option('--noise', "add the model's process and measurement noise")
    .action(async (model: string, inputs: string | undefined, options: SimulateOptions) => {
      const { out, until, noise, seed } = options;
      if (until === 0) throw new InputError('--until must be longer than 0, such as 2h.');
      const { rows, problem, warnings } = await withApp(options, (app, job) => {
        const files = {
          modelId: reading(app, model),
          fileId: inputs === undefined ? undefined : reading(app, inputs),
          outId: writing(app, out),
        };
        return app.call('files.simulate', { ...files, options, untilMs: until, noise, seed }, job);
      });
      if (problem !== null)
        throw new InputError(`${model}: ${problem} ${out} has the ${formatCount(rows, 'row')} before that.`);
      print(options, { file: out, rows, warnings }, () => [
        `${out}: ${formatCount(rows, 'row')}`,
        ...warningLines(warnings),
      ]);
    });
}

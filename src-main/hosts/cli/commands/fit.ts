import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { SMOOTHERS } from '../../../../src-shared/estimators/tuning.ts';
import { GATE_FLAG, TRACK_FLAG } from '../filter-flags.ts';
import { addReadingCommand, names, wholeNumber } from '../options.ts';
import { ITERATIONS_FLAG, runTuning, type TuningOptions } from '../run-tuning.ts';

type FitOptions = TuningOptions & {
  parameters: string[];
  smoother?: (typeof SMOOTHERS)[number];
  particles?: number;
};

export function addFit(program: Command): void {
  addReadingCommand(program, 'fit', "estimate a model's parameters from files of measurements")
    .argument('<model>', 'the model file')
    .argument('<file...>', 'each is one run, from the initial state')
    .requiredOption('--parameters <names>', 'those to estimate, such as a,b', names)
    .requiredOption('--out <file>', 'the model file to write')
    .addOption(
      new Option('--smoother <kind>', 'extended, unscented or particle (default: uks)').choices(SMOOTHERS),
    )
    .option('--particles <n>', 'of the particle smoother (default: 100)', wholeNumber(10, 100_000))
    .option(...TRACK_FLAG)
    .option(...GATE_FLAG)
    .option(...ITERATIONS_FLAG)
    .action((model: string, paths: string[], options: FitOptions) => {
      if (options.particles !== undefined && options.smoother !== 'particle')
        throw new InputError(
          '--particles belongs to --smoother particle. Leave it out, or change the smoother.',
        );
      return runTuning({ model, paths, options }, () => ({ ...options, method: 'fit' }));
    });
}

import type { Command } from 'commander';
import { addReadingCommand, names, wholeNumber } from '../options.ts';
import { ITERATIONS_FLAG, runTuning, type TuningOptions } from '../run-tuning.ts';

type IdentifyOptions = TuningOptions & {
  inputs?: string[];
  outputs: string[];
  states?: number;
  bases?: number;
};

export function addIdentify(program: Command): void {
  addReadingCommand(program, 'identify', 'make a model from files of inputs and outputs alone')
    .argument('<file...>', 'each is one run')
    .option('--inputs <columns>', 'what drives the plant, such as a,b (default: nothing)', names)
    .requiredOption('--outputs <columns>', 'what is measured', names)
    .requiredOption('--out <file>', 'the model file to write')
    .option('--states <n>', 'how many states the model has', wholeNumber(1, 12))
    .option(
      '--bases <n>',
      'radial basis functions in each equation; 0 for a linear model',
      wholeNumber(0, 50),
    )
    .option(...ITERATIONS_FLAG)
    .action((paths: string[], options: IdentifyOptions) =>
      runTuning({ paths, options }, () => ({ inputs: [], ...options, method: 'identify' })),
    );
}

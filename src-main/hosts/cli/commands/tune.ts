import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { NOISE_SHAPES, VARIANTS } from '../../../../src-shared/estimators/tuning.ts';
import type { App } from '../../../app/app.ts';
import { filterOption, GATE_FLAG, TRACK_FLAG } from '../filter-flags.ts';
import { addReadingCommand, names, wholeNumber } from '../options.ts';
import { preferences, type Preferences } from '../preferences.ts';
import { ITERATIONS_FLAG, runTuning, type Request, type TuningOptions } from '../run-tuning.ts';
import { reading } from '../with-app.ts';

const METHODS = ['em', 'preferential', 'parameter-covariance'] as const;
type Method = (typeof METHODS)[number];

interface TuneOptions extends TuningOptions {
  method: Method;
  shape?: (typeof NOISE_SHAPES)[number];
  fixed?: string[];
  keepInitialState?: boolean;
  initialVariance?: boolean;
  prefer?: Preferences;
  plant?: string;
  runs?: number;
  variant?: (typeof VARIANTS)[number];
  parameters?: string[];
}

const groupOf = (method: Method): string => `With --method ${method}:`;

export function addTune(program: Command): void {
  addReadingCommand(program, 'tune', "tune a model's noise on files of measurements")
    .argument('<model>', 'the model file')
    .argument('<file...>', 'each is one run, from the initial state')
    .requiredOption('--out <file>', 'the model file to write')
    .addOption(new Option('--method <name>', 'how to tune').choices(METHODS).default('em'))
    .addOption(filterOption())
    .option(...TRACK_FLAG)
    .option(...GATE_FLAG)
    .optionsGroup(groupOf('em'))
    .addOption(new Option('--shape <shape>', 'of both noises (default: as they are)').choices(NOISE_SHAPES))
    .option('--fixed <names>', 'states and outputs whose noise is known', names)
    .option('--keep-initial-state', 'do not estimate the initial state')
    .option('--initial-variance', 'estimate the initial variance too')
    .option(...ITERATIONS_FLAG)
    .optionsGroup(groupOf('preferential'))
    .option('--prefer <state=column,...>', 'states or expressions, and their calibration values', preferences)
    .option('--plant <model>', 'calibrate on simulated runs of this model, instead of on columns')
    .option('--runs <n>', 'how many runs of the plant (default: 10)', wholeNumber(1, 200))
    .optionsGroup(groupOf('parameter-covariance'))
    .addOption(
      new Option('--variant <name>', 'how Q follows from it (default: sensitivity)').choices(VARIANTS),
    )
    .option('--parameters <names>', 'those to estimate (default: all with an sd)', names)
    .optionsGroup('Options:')
    .action((model: string, paths: string[], options: TuneOptions, command: Command) => {
      refuseOtherFlags(command, options.method);
      return runTuning({ model, paths, options }, (app) => requestOf(options, app));
    });
}

function refuseOtherFlags(command: Command, method: Method): void {
  for (const flag of command.options) {
    const owner = METHODS.find((candidate) => flag.helpGroupHeading === groupOf(candidate)) ?? method;
    if (owner !== method && command.getOptionValue(flag.attributeName()) !== undefined)
      throw new InputError(
        `${flag.long} belongs to --method ${owner}, not ${method}. Leave it out, or change the method.`,
      );
  }
}

async function requestOf(options: TuneOptions, app: App): Promise<Request> {
  const { method, prefer, plant, runs } = options;
  if (method === 'em') return { ...options, method, initialState: !options.keepInitialState };
  if (method === 'parameter-covariance') return { ...options, method };
  if (!prefer)
    throw new InputError(
      'Say which states matter, and where their calibration values are: --prefer STATE=COLUMN.',
    );
  if (plant === undefined) {
    if (runs !== undefined)
      throw new InputError('--runs counts simulated runs of --plant. Give a plant, or leave it out.');
    return { method, prefer };
  }
  if (prefer.some(({ column }) => column !== undefined))
    throw new InputError(
      'With --plant the calibration values are simulated. Give --prefer the states alone, with no =COLUMN.',
    );
  if (resolve(plant) === resolve(options.out))
    throw new InputError(`${plant} is the plant's model, and would be lost. Write to another file.`);
  const { text } = await app.call('models.open', { fileId: reading(app, plant) });
  return { method, prefer, plant: { text, runs } };
}

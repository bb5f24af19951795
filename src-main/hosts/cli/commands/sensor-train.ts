import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Input } from '../../../../src-shared/api/inputs.ts';
import { KERNELS, type BiasRule } from '../../../../src-shared/sensors/sensor-file.ts';
import { SENSOR_METHODS, type Recipe } from '../../../../src-shared/sensors/training.ts';
import { parseDuration } from '../../../../src-shared/series/duration.ts';
import {
  addReadingCommand,
  decimal,
  duration,
  nameAndValue,
  names,
  notNegative,
  positive,
  type ReadingOptions,
} from '../options.ts';
import { reportJson, reportLines } from '../sensors/training-output.ts';
import { print } from '../terminal.ts';
import { reading, withApp, writing } from '../with-app.ts';

type Pair = [name: string, value: string];

type TrainOptions = ReadingOptions &
  Recipe['svr'] &
  Partial<Pick<Recipe, 'inputs' | 'method' | 'dynamic' | 'log' | 'bias' | 'runsWhen'>> & {
    target: string;
    out: string;
    lab?: string;
    labDelay?: number;
    maxLag?: number;
    sign?: Recipe['signs'];
    min?: number;
    max?: number;
    formula?: string;
    let?: Pair[];
    guess?: { name: string; value: number }[];
  };

function method(text: string): Recipe['method'] {
  const known = SENSOR_METHODS.find((name) => name === text.toLowerCase().replace(/^svr-narx$/, 'narx'));
  if (known) return known;
  throw new InvalidArgumentError(`Choose from ${SENSOR_METHODS.join(', ')}.`);
}

function biasRule(text: string): BiasRule {
  if (text === 'auto' || text === 'off') return { mode: text };
  if (parseDuration(text) > 0) return { mode: 'schedule', everyMs: parseDuration(text) };
  throw new InvalidArgumentError('Give auto, off, or a duration such as 8h.');
}

const aliases = (text: string, earlier: Pair[] = []): Pair[] => [
  ...earlier,
  ...text.split(',').map(nameAndValue),
];
const guesses = (text: string, earlier: TrainOptions['guess'] = []): TrainOptions['guess'] => [
  ...earlier,
  ...aliases(text).map(([name, value]) => ({ name, value: decimal(value) })),
];

const signs = (text: string, earlier: TrainOptions['sign'] = []): TrainOptions['sign'] => [
  ...earlier,
  ...aliases(text).map(([input, sign]) => {
    if (sign === '+' || sign === '-') return { input, sign } as const;
    throw new InvalidArgumentError('Give a tag and + or -, as in PI102.PV=-.');
  }),
];

export function addSensorTrain(sensor: Command): void {
  addReadingCommand(sensor, 'train', 'train a soft sensor on a file')
    .argument('<file>')
    .requiredOption('--target <tag>', 'what to estimate')
    .requiredOption('--out <file>', 'the sensor file to write')
    .option(
      '--inputs <tags>',
      'with commas between; a grade may be text (default: every other numeric tag)',
      names,
    )
    .option('--lab <file>', "the target's values, if they are in a file of their own")
    .option('--lab-delay <duration>', 'the time from a sample to its result (default: 0)', duration)
    .option('--method <name>', `${SENSOR_METHODS.join(', ')} (default: auto)`, method)
    .option('--dynamic', "also allow the target's own past")
    .option('--log', "model the target's logarithm")
    .option('--bias <rule>', 'auto, off, or the time between updates (default: auto)', biasRule)
    .optionsGroup('What you know of the plant:')
    .option('--runs-when <condition>', 'such as "{FI101.PV} > 20"; otherwise there is no estimate')
    .option('--max-lag <duration>', 'how far back to look (default: as far as the data support)', duration)
    .option(
      '--sign <tag=sign>',
      '+ or -: which way the target goes as that input rises; may be repeated',
      signs,
    )
    .option('--min <number>', 'the least estimate to give', decimal)
    .option('--max <number>', 'the greatest estimate to give', decimal)
    .optionsGroup('Your own formula:')
    .option('--formula <text>', 'such as "a * exp(b * T)"; names that are not inputs are fitted')
    .option('--let <name=tag>', 'a short name for an input; may be repeated', aliases)
    .option('--guess <name=value>', "a parameter's starting value; may be repeated", guesses)
    .optionsGroup('SVR (default: searched for):')
    .addOption(new Option('--kernel <name>', 'the kernel').choices(KERNELS))
    .option('--cost <number>', 'the cost C of an error beyond epsilon', positive)
    .option(
      '--epsilon <number>',
      "the error that costs nothing, in the target's standard deviations",
      notNegative,
    )
    .option('--gamma <number>', "the kernel's scale", positive)
    .action(async (path: string, options: TrainOptions) => {
      const { out, lab, seed } = options;
      const recipe = recipeOf(options);
      const report = await withApp(options, (app, job) => {
        const fileId = reading(app, path);
        const labFileId = lab === undefined ? undefined : reading(app, lab);
        const outId = writing(app, out);
        return app.call('files.trainSensor', { fileId, labFileId, outId, options, recipe, seed }, job);
      });
      print(options, { file: out, ...reportJson(report) }, () => reportLines(out, report));
    });
}

function recipeOf(options: TrainOptions): Input<'files.trainSensor'>['recipe'] {
  const { target, inputs, method, dynamic, log, bias, kernel, cost, epsilon, gamma, formula: text } = options;
  if (text === undefined && (options.let || options.guess || method === 'formula'))
    throw new InputError('Give the formula too, with --formula.');
  const { runsWhen, maxLag, sign, min, max } = options;
  const aliases = options.let?.map(([name, input]) => ({ name, input }));
  return {
    ...{ target, inputs, method, dynamic, log, bias, labDelayMs: options.labDelay },
    ...{ runsWhen, maxLagMs: maxLag, signs: sign },
    clamp: min === undefined && max === undefined ? undefined : { low: min ?? null, high: max ?? null },
    svr: { kernel, cost, epsilon, gamma },
    formula: text === undefined ? undefined : { text, aliases, guesses: options.guess },
  };
}

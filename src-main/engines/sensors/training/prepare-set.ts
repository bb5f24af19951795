import { InputError } from '../../../../src-shared/api/errors.ts';
import { formatCount, formatDuration, formatNumber } from '../../../../src-shared/display/format.ts';
import { timeText } from '../../../../src-shared/display/moment.ts';
import type { LeftOutLab } from '../../../../src-shared/sensors/audit.ts';
import type { Recipe } from '../../../../src-shared/sensors/training.ts';
import { countBefore, sliceSamples } from '../../../../src-shared/series/samples.ts';
import { ALL_TIME } from '../../../../src-shared/series/tags.ts';
import { readingsOf, readingsWithin } from '../../alignment/readings.ts';
import { extent, isConstant, mean } from '../../numerics/statistics.ts';
import { INPUT_GOOD } from '../held-input.ts';
import type { SensorData, Signal } from '../sensor-data.ts';
import { evidentShutdowns, whileFalse } from '../stopped-steps.ts';
import type { Timeline } from '../timeline.ts';
import { chooseInputs } from './choose-inputs.ts';
import { chooseSteps } from './choose-steps.ts';
import { leftOutAs, pairLabs, type PairedLab } from './pair-labs.ts';
import { asNumbers } from './text-inputs.ts';
import type { TrainingSet } from './training-set.ts';

const FEWEST_LAB_VALUES = 10;
const MOST_CLAMPED = 0.05;

const spanText = (from: number, to: number): string => `from ${timeText(from)} to ${timeText(to)}`;

/** The part in the recipe's range. A text tag may be logged only on change, so it keeps its last value from before. */
function inRange(
  signal: Signal & Pick<SensorData['target'], 'reportedAt'>,
  { range }: Recipe,
): SensorData['target'] {
  const { from, to } = range ?? ALL_TIME;
  const first = Math.max(0, countBefore(signal.times, from) - (signal.labels ? 1 : 0));
  const end = countBefore(signal.times, to + 1);
  const { times, values } = sliceSamples(signal, first, end);
  const readings = readingsWithin(values);
  return { ...signal, times, values: readings, reportedAt: signal.reportedAt?.subarray(first, end) };
}

/** With NaN in the recipe's bad periods. */
function numericInput(signal: Signal, { excluded }: Recipe): Signal {
  const { times, values } = signal;
  for (const bad of excluded) values.fill(NaN, countBefore(times, bad.from), countBefore(times, bad.to + 1));
  return { ...signal, values: readingsOf(values, true) };
}

function checkTarget(
  { name, times, values }: Signal,
  labs: PairedLab[],
  log: boolean,
  timeline: Timeline,
): void {
  const measured = times.filter((_, i) => !Number.isNaN(values[i]));
  const [start, end] = [timeline.times[0], timeline.times[timeline.times.length - 1]];
  if (measured.length === 0) throw new InputError(`"${name}" has no good value in the stretch to train on.`);
  if (!measured.some((time) => time >= start && time < end + timeline.step)) {
    throw new InputError(
      `The lab values and the inputs do not overlap in time: "${name}" runs ${spanText(measured[0], measured[measured.length - 1])}, and the inputs ${spanText(start, end)}. Check the dates and the time zone.`,
    );
  }
  const negative = log && labs.find(({ value }) => value <= 0);
  if (negative) {
    throw new InputError(
      `"${name}" is ${formatNumber(negative.value)} at ${timeText(negative.time)}, and only a value above zero has a logarithm. Train without the logarithm, or leave that period out.`,
    );
  }
}

/** The shutdowns that show without a running condition. */
function evidentStops(
  { inputs, about }: Pick<TrainingSet, 'inputs' | 'about'>,
  { timeline: { times, step }, labSteps }: { timeline: Timeline; labSteps: number[] },
  warnings: string[],
): Uint8Array | null {
  const stopped = evidentShutdowns(inputs, labSteps, step);
  const first = stopped.findIndex(Boolean);
  if (first < 0) return null;
  const duration = formatDuration((stopped.filter(Boolean).length * step) / 1000);
  warnings.push(
    `For ${duration} in all, first at ${timeText(times[first])}, "${about[stopped[first] - 1].name}" and other inputs are far from their usual values. That was taken for a shutdown. Give a running condition to be sure.`,
  );
  return stopped;
}

/** Puts the inputs on a grid, and pairs each lab value with its step. */
export function prepareSet(
  data: SensorData,
  recipe: Recipe,
  warnings: string[],
  pulse: () => void,
): TrainingSet {
  const target = inRange(data.target, recipe);
  if (data.inputs.some(({ name }) => name === target.name))
    throw new InputError(`"${target.name}" is the target, so it cannot be an input too.`);
  const given = data.inputs
    .map((input) => inRange(input, recipe))
    .map((input) => (input.labels ? input : numericInput(input, recipe)));
  if (given.every(({ labels }) => labels)) throw new InputError('A sensor needs at least one numeric input.');
  const present = given.filter(({ values, labels }) => !labels && values.some(Number.isFinite));
  if (present.length === 0) throw new InputError('No input has a good value in the stretch to train on.');
  const { timeline, longestLag } = chooseSteps(present, recipe.maxLagMs, warnings);

  const paired = pairLabs(target, timeline, recipe);
  const stopped =
    recipe.runsWhen === undefined
      ? undefined
      : whileFalse(recipe.runsWhen, data.conditionTags, timeline.clock);
  const running = paired.labs.filter(({ step }) => !stopped?.[step]);
  checkTarget(target, running, recipe.log, timeline);
  if (running.length < Math.min(FEWEST_LAB_VALUES, paired.labs.length))
    throw new InputError(
      `The running condition holds at only ${running.length} of ${formatCount(paired.labs.length, 'lab value')}. Check it: ${recipe.runsWhen}`,
    );

  const labTimes = running.map(({ time }) => time);
  const signals = given.flatMap((signal) => asNumbers(signal, labTimes, warnings));
  const context = { target, timeline, labSteps: running.map(({ step }) => step), recipe };
  const chosen = chooseInputs(signals, { ...context, stopped, warnings });
  const evident = stopped ? null : evidentStops(chosen, context, warnings);
  const { inputs, about } = evident
    ? chooseInputs(signals, { ...context, stopped: evident, warnings: [] })
    : chosen;

  const [labs, leftOut]: [PairedLab[], LeftOutLab[]] = [[], paired.leftOut];
  for (const lab of paired.labs) {
    const faulty = inputs.findIndex(({ conditions }) => conditions[lab.step] !== INPUT_GOOD);
    if ((stopped ?? evident)?.[lab.step]) leftOut.push(leftOutAs(lab, 'stopped'));
    else if (faulty >= 0) leftOut.push(leftOutAs(lab, 'bad-input', about[faulty].name));
    else labs.push(lab);
  }
  if (labs.length < FEWEST_LAB_VALUES) {
    throw new InputError(
      `"${target.name}" has only ${formatCount(labs.length, 'lab value')} at times when every input is good. A sensor needs at least ${FEWEST_LAB_VALUES}.`,
    );
  }
  const { low, high } = recipe.clamp ?? {};
  const clamped = labs.filter(({ value }) => value < (low ?? -Infinity) || value > (high ?? Infinity)).length;
  if (clamped > MOST_CLAMPED * labs.length)
    warnings.push(
      `${clamped} of ${formatCount(labs.length, 'lab value')} lie outside the clamps, where no estimate can follow. The scores do not allow for that.`,
    );
  const lags = { longestLag, isLagGiven: recipe.maxLagMs !== undefined };
  return {
    timeline,
    ...lags,
    inputs,
    about,
    leftOut,
    pulse,
    ...withLabs({ ...target, log: recipe.log }, labs),
  };
}

/** The part of a training set that follows from its lab values. */
export function withLabs(
  { name, unit, log }: Pick<TrainingSet['target'], 'name' | 'unit' | 'log'>,
  labs: PairedLab[],
): Pick<TrainingSet, 'target' | 'labs' | 'steps' | 'values'> {
  const values = Float64Array.from(labs, ({ value }) => (log ? Math.log(value) : value));
  if (isConstant(values)) throw new InputError(`"${name}" never changes, so there is nothing to predict.`);
  const [low, high] = extent(values);
  return {
    target: { name, unit, log, mean: mean(values), low, high },
    labs,
    steps: labs.map(({ step }) => step),
    values,
  };
}

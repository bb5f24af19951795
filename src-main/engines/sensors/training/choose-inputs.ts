import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Recipe } from '../../../../src-shared/sensors/training.ts';
import { samplingOf } from '../../alignment/sampling.ts';
import { constantRuns } from '../../numerics/runs.ts';
import { correlation, extent, isConstant, mean, standardDeviation } from '../../numerics/statistics.ts';
import { formulaInputs } from '../formula/formula-inputs.ts';
import { HeldInput, INPUT_GOOD } from '../held-input.ts';
import type { Signal } from '../sensor-data.ts';
import type { Timeline } from '../timeline.ts';
import { rankInputs } from './rank-inputs.ts';
import type { NumericSignal } from './text-inputs.ts';
import type { TrainingSet } from './training-set.ts';

const MOST_INPUTS = 40;
const NEVER_MS = 1e13;
const SAME_SIGNAL = 1 - 1e-9;
/** An input is frozen once it stands still this many times longer than it ever did in training. */
const FROZEN_FACTOR = 10;
const FEWEST_FROZEN_STEPS = 60;
const LONGEST_USUAL_STANDSTILL = 0.002;

interface Context {
  target: Signal;
  timeline: Timeline;
  stopped: Uint8Array | undefined;
  labSteps: number[];
  recipe: Recipe;
  warnings: string[];
}

function frozenAfterMs({ values }: HeldInput, step: number): number | null {
  const longest = constantRuns(values, 2).reduce((most, { from, to }) => Math.max(most, to - from), 1);
  const keepsMoving = longest <= Math.max(2, LONGEST_USUAL_STANDSTILL * values.length);
  return keepsMoving ? Math.max(FEWEST_FROZEN_STEPS, FROZEN_FACTOR * longest) * step : null;
}

function isCopy(a: HeldInput, b: HeldInput): boolean {
  const pairs: [number[], number[]] = [[], []];
  for (let k = 0; k < a.values.length; k += Math.ceil(a.values.length / 5000)) {
    if (Number.isNaN(a.values[k] + b.values[k])) continue;
    pairs[0].push(a.values[k]);
    pairs[1].push(b.values[k]);
  }
  return Math.abs(correlation(Float64Array.from(pairs[0]), Float64Array.from(pairs[1]))) > SAME_SIGNAL;
}

/** Many inputs cost time and fit noise, so only those that add most are tried. */
function strongest(
  signals: NumericSignal[],
  needed: Set<Signal>,
  { target, warnings }: Context,
): NumericSignal[] {
  if (signals.length <= MOST_INPUTS) return signals;
  const ranked = rankInputs(target, signals).map(({ index }) => signals[index]);
  warnings.push(
    `Of ${signals.length} inputs, only the ${MOST_INPUTS} that add most to a model of "${target.name}" were tried.`,
  );
  return signals.filter((signal) => needed.has(signal) || ranked.indexOf(signal) < MOST_INPUTS);
}

/** A text tag that is logged only when it changes never goes stale. */
function staleAfterMsOf({ times, category }: NumericSignal, step: number): number {
  const { regular, longestUsual } = samplingOf(times);
  return category && !regular ? NEVER_MS : Math.max(longestUsual, 2 * step);
}

/** Leaves out, with a warning, the inputs that can add nothing. Those that a formula names must stay. */
export function chooseInputs(
  signals: NumericSignal[],
  context: Context,
): Pick<TrainingSet, 'inputs' | 'about'> {
  const { timeline, stopped, labSteps, recipe, warnings } = context;
  const named = recipe.formula
    ? formulaInputs(
        recipe.formula,
        signals.map(({ name }) => name),
      )
    : [];
  const needed = new Set(named.map(({ input }) => signals[input]));
  const text = [...needed].find(({ category }) => category);
  if (text) throw new InputError(`"${text.name}" holds text, and a formula needs numbers.`);
  const inputs: HeldInput[] = [];
  const about: TrainingSet['about'] = [];
  const reasons: string[] = [];
  const offered = recipe.method === 'formula' ? signals.filter((signal) => needed.has(signal)) : signals;
  for (const signal of strongest(offered, needed, context)) {
    const { name, unit, category } = signal;
    const staleAfterMs = staleAfterMsOf(signal, timeline.step);
    const held = new HeldInput(signal, timeline.clock, staleAfterMs, stopped);
    const values = held.values.filter(Number.isFinite);
    const sampled = Float64Array.from(
      labSteps.filter((step) => held.conditions[step] === INPUT_GOOD),
      (step) => held.values[step],
    );
    const covered = sampled.length;
    const original = needed.has(signal) ? -1 : inputs.findIndex((other) => isCopy(held, other));
    let reason: string | undefined;
    if (covered === 0) reason = `"${name}" has no good value at the time of any lab value`;
    else if (isConstant(values)) reason = `"${name}" never changes`;
    else if (original >= 0) reason = `"${name}" repeats "${about[original].name}"`;
    else if (covered < labSteps.length / 2 && offered.length > 1 && !needed.has(signal))
      reason = `"${name}" is missing at the times of most lab values`;
    if (reason && needed.has(signal))
      throw new InputError(`${reason}. Write a number in its place in the formula.`);
    if (reason) {
      reasons.push(reason);
      continue;
    }
    const [low, high] = extent(isConstant(sampled) ? values : sampled);
    const spread = { low, high, mean: mean(values), deviation: standardDeviation(values) };
    inputs.push(held);
    about.push({
      name,
      unit,
      ...(category && { category }),
      staleAfterMs,
      frozenAfterMs: category ? null : frozenAfterMs(held, timeline.step),
      ...spread,
    });
  }
  if (inputs.length === 0) throw new InputError(`No input can be used: ${reasons.slice(0, 5).join('; ')}.`);
  warnings.push(...reasons.map((reason) => `${reason}, so it was left out.`));
  return { inputs, about };
}

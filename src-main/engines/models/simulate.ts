import { formatCount, formatDuration } from '../../../src-shared/display/format.ts';
import { RandomStream } from '../numerics/random-stream.ts';
import { wrapped } from './angles.ts';
import type { DataRecord, Model } from './model.ts';
import { gaussianNoise } from './noise.ts';
import { NoiseSampler } from './noise-sampler.ts';
import { parameterNoiseOf } from './parameter-noise.ts';

const MOST_STEPS_PER_ROW = 1_000_000;
const WORK_PER_REPORT = 256;
const ADVICE =
  'Check its equation for a wrong sign, a division by 0, or the root or logarithm of a negative number.';

export interface SimulationOptions {
  noise: boolean;
  seed: number;
  report?: (fraction: number) => void;
}

export interface Simulation {
  /** A row of each per time. Those past `rows` are NaN. */
  states: Float64Array;
  outputs: Float64Array;
  /** How many rows are valid. If that is not all of them, `problem` says why. */
  rows: number;
  problem: string | null;
}

/**
 * Runs the model from `initial` at the first time. Each row's inputs hold until the next row. A long interval is
 * taken in about nominal steps, so that noise and bounds act along the way.
 */
export function simulate(
  model: Model,
  { times, inputs }: Pick<DataRecord, 'times' | 'inputs'>,
  { noise, seed, report }: SimulationOptions,
): Simulation {
  const { spec, stepMs, lower, upper } = model;
  const stream = new RandomStream(seed);
  const [processNoise, measurementNoise] = noise
    ? [new NoiseSampler(model.processNoise), new NoiseSampler(model.measurementNoise)]
    : [];
  const parameterNoise = noise ? parameterNoiseOf(model) : null;
  const [state, next] = [model.initial.slice(), model.initial.slice()];
  const [held, measured] = [new Float64Array(spec.inputs.length), new Float64Array(spec.outputs.length)];
  const states = new Float64Array(times.length * state.length).fill(NaN);
  const outputs = new Float64Array(times.length * measured.length).fill(NaN);
  const stop = (rows: number, time: number, cause: string): Simulation => {
    const when = rows === 0 ? 'at the start' : `after ${formatDuration((time - times[0]) / 1000)}`;
    return { states, outputs, rows, problem: `The simulation stopped ${when}, at row ${rows + 1}: ${cause}` };
  };
  // Rounded as the filters do, so that a jittered clock neither skips nor doubles a step.
  const wholeSteps = (row: number): number => Math.round((times[row] - times[0]) / stepMs);

  let work = 0;
  for (let row = 0; row < times.length; row++) {
    const last = Math.max(row - 1, 0);
    const steps = spec.isContinuous
      ? (times[row] - times[last]) / stepMs
      : wholeSteps(row) - wholeSteps(last);
    const moves = steps > 0 ? Math.max(1, Math.round(steps)) : 0;
    if (moves > MOST_STEPS_PER_ROW)
      return stop(
        row,
        times[last],
        `that row is ${formatCount(moves, 'step')} after the one before. Check timeUnit and step.`,
      );
    for (let move = 1; move <= moves; move++) {
      if (work++ % WORK_PER_REPORT === 0) report?.((last + move / moves) / times.length);
      model.advance(state, held, steps / moves, next);
      processNoise?.add(next, 0, steps / moves, stream);
      const added = parameterNoise?.over(state, held, steps / moves);
      if (added) new NoiseSampler(gaussianNoise(added)).add(next, 0, steps / moves, stream);
      const lost = firstNotFinite(next);
      if (lost >= 0)
        return stop(
          row,
          times[last] + ((times[row] - times[last]) * move) / moves,
          `the state ${model.states[lost].name} ran away or is no longer a number. ${ADVICE}`,
        );
      for (let i = 0; i < state.length; i++) state[i] = Math.min(Math.max(next[i], lower[i]), upper[i]);
    }

    for (let i = 0; i < held.length; i++) held[i] = inputs[row * held.length + i];
    model.measure(state, held, measured);
    measurementNoise?.add(measured, 0, 1, stream);
    const lost = firstNotFinite(measured);
    if (lost >= 0)
      return stop(row, times[row], `the output ${spec.outputs[lost].name} is not a number. ${ADVICE}`);
    states.set(state, row * state.length);
    for (let i = 0; i < measured.length; i++)
      outputs[row * measured.length + i] = wrapped(measured[i], spec.outputs[i].period);
  }
  return { states, outputs, rows: times.length, problem: null };
}

function firstNotFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

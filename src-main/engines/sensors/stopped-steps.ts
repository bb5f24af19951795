import { conditionAt } from '../alignment/stops.ts';
import { lengthOf, runsWhere } from '../numerics/runs.ts';
import { quantiles } from '../numerics/statistics.ts';
import type { HeldInput } from './held-input.ts';
import type { ConditionTags } from './sensor-data.ts';

/** In widths of an input's range. */
const FAR = 1;
/** One far input is a faulty instrument. This many, with one fallen to under half of its least, are a plant that stands. */
const FEWEST_FAR = 2;
const FALLEN_SHARE = 0.5;
/** Of the lab values. To overrule the lab's own samples, an input must all but stand at zero for hours. */
const [MOST_SAMPLED_IN_STOPS, AT_REST_SHARE] = [0.15, 0.05];
const SHORTEST_REST_MS = 2 * 3_600_000;

/** 1 where the condition is false. */
export function whileFalse(
  condition: string,
  tags: ConditionTags | undefined,
  clock: Float64Array,
): Uint8Array {
  return Uint8Array.from(conditionAt(condition, tags, clock), (value) => Number(value === 0));
}

type Range = Record<'low' | 'high', number>;

const excessOf = (value: number, { low, high }: Range): number =>
  high > low ? Math.max(low - value, value - high) / (high - low) : 0;

/** Where the plant looks stopped: one more than the index of the input that is farthest from its range. Elsewhere 0. */
export function whileFar(inputs: HeldInput[], ranges: Range[], fallenShare = FALLEN_SHARE): Uint8Array {
  return new Uint8Array(inputs[0].values.length).map((_, step) => {
    let [count, farthest, most, hasFallen] = [0, 0, FAR, false];
    for (let input = 0; input < ranges.length; input++) {
      const value = inputs[input].values[step];
      const excess = excessOf(value, ranges[input]);
      if (!(excess > FAR)) continue;
      count++;
      hasFallen ||= ranges[input].low > 0 && value < fallenShare * ranges[input].low;
      if (excess > most) [farthest, most] = [input, excess];
    }
    return count >= FEWEST_FAR && hasFallen ? farthest + 1 : 0;
  });
}

/** The same for training data, in which the lab may have sampled a shutdown too. It takes in the ramps on either side. */
export function evidentShutdowns(inputs: HeldInput[], labSteps: number[], stepMs: number): Uint8Array {
  const sampled = inputs.map(({ values }) =>
    Float64Array.from(labSteps, (step) => values[step]).filter(Number.isFinite),
  );
  const [whole, usual] = [0, MOST_SAMPLED_IN_STOPS].map((share) =>
    sampled.map((values) => quantiles(values, [share, 1 - share])).map(([low, high]) => ({ low, high })),
  );
  const atRest = whileFar(inputs, usual, AT_REST_SHARE);
  for (const run of runsWhere(atRest.length, (step) => atRest[step] > 0))
    if (lengthOf(run) * stepMs < SHORTEST_REST_MS) atRest.fill(0, run.from, run.to);
  const stopped = whileFar(inputs, whole).map((input, step) => input || atRest[step]);
  const follow = (step: number, beside: number): void => {
    const input = stopped[beside] - 1;
    if (input >= 0 && !stopped[step] && excessOf(inputs[input].values[step], usual[input]) > FAR / 2)
      stopped[step] = input + 1;
  };
  for (let step = 1; step < stopped.length; step++) follow(step, step - 1);
  for (let step = stopped.length - 2; step >= 0; step--) follow(step, step + 1);
  return stopped;
}

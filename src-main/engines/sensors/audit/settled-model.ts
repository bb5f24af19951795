import type { Member, Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import { blendOf } from '../member-run.ts';
import type { TermSource } from '../regressor.ts';

/** The estimate, in the model's scale, once the inputs have rested at these values. */
export function settledEstimator(members: Member[], target: Sensor['target']): (inputs: number[]) => number {
  let resting: number[] = [];
  const sources: TermSource[] = [];
  for (const { input } of members.flatMap(({ terms }) => terms))
    sources[input] = { mean: () => resting[input] };
  const blend = blendOf(members, sources, target);
  return (inputs) => {
    resting = inputs;
    return blend.atRest();
  };
}

/** The estimate at each step after one input has stepped, less that from before. */
export function stepResponse(
  members: Member[],
  target: Sensor['target'],
  { before, after }: { before: number[]; after: number[] },
  steps: number[],
): number[] {
  // The step is made at step 1.
  const sources = before.map((from, input): TermSource => ({
    mean: (step, first, last) =>
      from + ((after[input] - from) * Math.max(0, Math.min(last + 1, step) - first)) / (last + 1 - first),
  }));
  const blend = blendOf(members, sources, target);
  const start = blend.at(0);
  return steps.map((step) => blend.at(step + 1) - start);
}

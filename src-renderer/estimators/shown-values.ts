import type { EstimatedValue, EstimatorSummary } from '../../src-shared/estimators/estimation.ts';

export type ShownValue = EstimatedValue & { label: string; isPrediction: boolean };

/**
 * The states, and the predictions of the outputs that are not simply one of them. An identified model's states are
 * mere coordinates, so there the outputs come first. `lead` is what a tile shows.
 */
export function shownValues({ states, outputs }: EstimatorSummary): { values: ShownValue[]; lead: number } {
  const estimates = states.map((state) => ({ ...state, label: state.name, isPrediction: false }));
  const predictions = outputs
    .filter(({ state }) => state === null)
    .map((output) => ({ ...output, label: `${output.name}, predicted`, isPrediction: true }));
  if (predictions.length > 0 && states.every(({ name, unit }) => /^x\d+_*$/.test(name) && !unit))
    return { values: [...predictions, ...estimates], lead: 0 };
  // What no instrument shows is what the estimator is there for.
  const unmeasured = states.findIndex(({ measuredBy }) => !measuredBy);
  return { values: [...estimates, ...predictions], lead: Math.max(0, unmeasured) };
}

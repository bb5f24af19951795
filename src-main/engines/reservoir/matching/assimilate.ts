import type { Study } from '../study.ts';
import { confine, meanAndSpread } from './ensemble.ts';
import type { MatchState } from './match-state.ts';
import { matchedMeasurements } from './measurements.ts';
import { streamFor } from './random-streams.ts';
import { updateFields } from './update-fields.ts';

/** Equation 6.5. */
export function addParameterNoise(study: Study, { members, seed, maps, truth }: MatchState): void {
  const [stream, deviation] = [
    streamFor(seed, 'parameter noise', maps.length),
    Math.sqrt(study.method.parameterNoise),
  ];
  if (deviation === 0) return;
  const fields = members.map(({ field }) => field);
  for (const field of fields)
    for (let cell = 0; cell < field.length; cell++) field[cell] += deviation * stream.normal();
  confine(study, truth?.field, fields);
}

/**
 * The next update. The EnKF takes one match day, of which `predictions` has each member's row. ES-MDA (Emerick and
 * Reynolds, 2013) takes them all. Data that is taken several times has its variance multiplied by that number.
 */
export function assimilate(study: Study, state: MatchState, predictions: Float64Array[]): void {
  const { method, variables } = study;
  const update = state.maps.length - 1;
  const isSmoother = method.type === 'es-mda';
  const stream = streamFor(state.seed, 'perturbations', update);
  const observations = matchedMeasurements(study, state)
    .filter(({ day }) => isSmoother || day === update % study.matchDays.length)
    .map(({ day, variable, value, sd }) => {
      const variance = sd * sd * (isSmoother ? method.steps : method.passes);
      return {
        ...{ variable, variance, measured: value },
        predictions: Float64Array.from(
          predictions,
          (values) => values[(isSmoother ? day * variables.length : 0) + variable],
        ),
        perturbations: Float64Array.from(predictions, () => Math.sqrt(variance) * stream.normal()),
      };
    });
  const fields = state.members.map(({ field }) => field);
  updateFields(study, fields, observations);
  confine(study, state.truth?.field, fields);
  state.maps.push(meanAndSpread(state.members));
}

import { whitener, type Analysis, type Observation } from './analysis.ts';
import { applyAnalysis } from './apply-analysis.ts';

/**
 * Updates the members by one whitened observation at a time, and carries the other predictions along as variables.
 * Taken together, observations whose spread dwarfs their noise give a matrix in which rounding hides all but the first.
 */
export function analyseInTurn(
  members: Float64Array[],
  observations: Observation[],
  noise: Float64Array,
  analyse: (observations: Observation[], noise: Float64Array) => Analysis,
): void {
  const [whiten, size] = [whitener(noise, observations.length), members[0].length];
  const errors = whiten(
    observations.map(({ predictions, measured }) => predictions.map((each) => each - measured)),
  );
  const draws = whiten(
    observations.map(({ perturbations }) => perturbations?.slice() ?? new Float64Array(members.length)),
  );
  const joined = members.map((member, j) => Float64Array.of(...member, ...errors.map((row) => row[j])));
  draws.forEach((perturbations, i) => {
    const predictions = Float64Array.from(joined, (member) => member[size + i]);
    applyAnalysis(joined, analyse([{ predictions, measured: 0, perturbations }], Float64Array.of(1)));
  });
  members.forEach((member, j) => member.set(joined[j].subarray(0, size)));
}

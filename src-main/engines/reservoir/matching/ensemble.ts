import { clamp } from '../../numerics/statistics.ts';
import { meanSquaredError } from '../../numerics/scores.ts';
import { simulateFields } from '../prior/gaussian-simulation.ts';
import type { Study } from '../study.ts';
import type { MatchState, Member } from './match-state.ts';
import { streamFor } from './random-streams.ts';

/** Where the study gives no bounds, a field stays within so many of the prior's deviations of its median. */
const USUAL_REACH = 5;

export const fieldError = (field: Float64Array, truth: Float64Array): number =>
  Math.sqrt(meanSquaredError(field, truth));

export function truthField({ truth, grid }: Study): Float64Array | null {
  if (!truth || truth instanceof Float64Array) return truth && truth.map(Math.log);
  return simulateFields(truth, grid.cells, new Map(), {
    count: 1,
    stream: streamFor(truth.seed, 'truth'),
  })[0];
}

function knownCells({ cores }: Study, truth: Float64Array | undefined): Map<number, number> {
  return new Map(
    cores.map(({ cell, permeability }) => [
      cell,
      permeability ? Math.log(permeability) : (truth?.[cell] ?? NaN),
    ]),
  );
}

/** Keeps the fields within their bounds, and the cores at their values. */
export function confine(study: Study, truth: Float64Array | undefined, fields: Float64Array[]): void {
  const { bounds, median, variance } = study.prior;
  const [low, high] =
    bounds?.map(Math.log) ??
    [-1, 1].map((side) => Math.log(median) + side * USUAL_REACH * Math.sqrt(variance));
  const known = knownCells(study, truth);
  for (const field of fields) {
    for (let cell = 0; cell < field.length; cell++) field[cell] = clamp(field[cell], low, high);
    for (const [cell, value] of known) field[cell] = value;
  }
}

export function priorMembers(
  study: Study,
  truth: Float64Array | undefined,
  seed: number,
  report: (fraction: number) => void,
): Member[] {
  const options = { count: study.method.members, stream: streamFor(seed, 'prior'), report };
  const fields = simulateFields(study.prior, study.grid.cells, knownCells(study, truth), options);
  confine(study, truth, fields);
  const none = new Float64Array(0);
  return fields.map((field, at) => ({
    number: at + 1,
    field,
    start: null,
    prior: none,
    posterior: none,
    priorError: truth ? fieldError(field, truth) : NaN,
  }));
}

export function meanAndSpread(members: Member[]): MatchState['maps'][number] {
  const [mean, squares] = [0, 1].map(() => new Float64Array(members[0].field.length));
  for (const { field } of members)
    for (let cell = 0; cell < mean.length; cell++) mean[cell] += field[cell] / members.length;
  for (const { field } of members)
    for (let cell = 0; cell < mean.length; cell++) squares[cell] += (field[cell] - mean[cell]) ** 2;
  return {
    mean: Float32Array.from(mean),
    spread: Float32Array.from(squares, (total) => Math.sqrt(total / (members.length - 1))),
  };
}

import { RandomStream } from '../../numerics/random-stream.ts';
import { clamp } from '../../numerics/statistics.ts';
import { meanSquaredError } from '../../numerics/scores.ts';
import { simulateFields } from '../prior/gaussian-simulation.ts';
import type { Study } from '../study.ts';
import type { MatchState, Member } from './match-state.ts';
import { measurementsOf } from './measurements.ts';
import { updateFields } from './update-fields.ts';

/** Where the study gives no bounds, a field stays within so many of the prior's deviations of its median. */
const USUAL_REACH = 5;

/** Each use of randomness has a stream of its own, so a match that is carried on draws the same numbers. */
const USES = ['prior', 'truth', 'observation noise', 'parameter noise', 'perturbations'] as const;

export function streamFor(seed: number, use: (typeof USES)[number], update = 0): RandomStream {
  const stream = new RandomStream(seed);
  stream.startAt(update * USES.length + USES.indexOf(use));
  return stream;
}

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

function confine(study: Study, truth: Float64Array | undefined, fields: Float64Array[]): void {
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

export function mapOf(members: Member[]): MatchState['maps'][number] {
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
  const observations = measurementsOf(study, state.observed)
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
  state.maps.push(mapOf(state.members));
}

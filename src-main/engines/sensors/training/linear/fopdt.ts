import type { Term } from '../../../../../src-shared/sensors/sensor-file.ts';
import { dot } from '../../../numerics/statistics.ts';
import type { LagRoom } from './lag-bins.ts';
import type { Solver } from './solvers.ts';

/** Where a first-order response is cut into terms, in time constants. Past the last, 3 % of it is left. */
const EDGES = [0.3, 0.7, 1.2, 2, 3.5];

/** First order plus dead time (FOPDT), with a gain of 1: how an input acts on the target. Times are in steps. */
export interface FopdtResponse {
  input: number;
  deadTime: number;
  timeConstant: number;
}

/** An impulse response, as weights on terms. */
export type ImpulseResponse = { term: Term; share: number }[];

/** The lag at which a response is cut off. One that is mostly over by the usual lag ends there. */
export const endOf = ({ deadTime, timeConstant }: FopdtResponse, { usual, longest }: LagRoom): number =>
  deadTime + 2 * timeConstant <= usual ? usual : longest;

export function impulseResponseOf(
  { input, deadTime, timeConstant }: FopdtResponse,
  longest: number,
): ImpulseResponse {
  const ends = new Set(
    EDGES.map((edge) => Math.min(Math.max(1, Math.round(edge * timeConstant)), longest + 1 - deadTime)),
  );
  const leftAfter = (steps: number): number => (steps === 0 ? 1 : Math.exp(-steps / timeConstant));
  return [...ends].map((end, i, all) => {
    const start = all[i - 1] ?? 0;
    const term = { input, first: deadTime + start, last: deadTime + end - 1 };
    return { term, share: (leftAfter(start) - leftAfter(end)) / (1 - leftAfter(all[all.length - 1])) };
  });
}

/** The terms of the first two time constants, whose plain mean lags as much as the response does. */
export const bodyOf = (response: ImpulseResponse): Term[] =>
  response.slice(0, response.length > 2 ? -1 : undefined).map(({ term }) => term);

/** Solves for one gain per response, and spreads it over its terms. The columns are the responses' terms in turn. */
export function gainOnlySolver(impulseResponses: ImpulseResponse[], solve: Solver): Solver {
  const loadings = impulseResponses.map((own) =>
    Float64Array.from(
      impulseResponses.flatMap((response) => response.map(({ share }) => (response === own ? share : 0))),
    ),
  );
  return (gram, cross) => {
    const images = loadings.map((loading) =>
      cross.map((_, i) => dot(loading, gram.subarray(i * cross.length))),
    );
    const gains = solve(
      Float64Array.from(images.flatMap((image) => loadings.map((loading) => dot(loading, image)))),
      Float64Array.from(loadings, (loading) => dot(loading, cross)),
    );
    return Float64Array.from(
      impulseResponses.flatMap((response, i) => response.map(({ share }) => share * gains[i])),
    );
  };
}

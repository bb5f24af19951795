import type { Term } from '../../../../../src-shared/sensors/sensor-file.ts';
import { dot } from '../../../numerics/statistics.ts';
import type { Solver } from './solvers.ts';

/** Where a first-order response is cut into terms, in time constants. Past the last, 3 % of it is left. */
const EDGES = [0.3, 0.7, 1.2, 2, 3.5];

/** How an input acts on the target: after a dead time, through a first-order lag. Both are in steps. */
export interface Response {
  input: number;
  delay: number;
  timeConstant: number;
}

/** A response as a weighted sum of terms. */
export type Shape = { term: Term; share: number }[];

export function shapeOf({ input, delay, timeConstant }: Response, longest: number): Shape {
  const ends = new Set(
    EDGES.map((edge) => Math.min(Math.max(1, Math.round(edge * timeConstant)), longest + 1 - delay)),
  );
  const leftAfter = (steps: number): number => (steps === 0 ? 1 : Math.exp(-steps / timeConstant));
  return [...ends].map((end, i, all) => {
    const start = all[i - 1] ?? 0;
    const term = { input, first: delay + start, last: delay + end - 1 };
    return { term, share: (leftAfter(start) - leftAfter(end)) / (1 - leftAfter(all[all.length - 1])) };
  });
}

/** The terms of the first two time constants, whose plain mean lags as much as the response does. */
export const bodyOf = (shape: Shape): Term[] =>
  shape.slice(0, shape.length > 2 ? -1 : undefined).map(({ term }) => term);

/** Solves for one gain per shape, and spreads it over that shape's terms. The columns are the shapes' terms in turn. */
export function keepingShapes(shapes: Shape[], solve: Solver): Solver {
  const loadings = shapes.map((own) =>
    Float64Array.from(shapes.flatMap((shape) => shape.map(({ share }) => (shape === own ? share : 0)))),
  );
  return (gram, cross) => {
    const images = loadings.map((loading) =>
      cross.map((_, i) => dot(loading, gram.subarray(i * cross.length))),
    );
    const gains = solve(
      Float64Array.from(images.flatMap((image) => loadings.map((loading) => dot(loading, image)))),
      Float64Array.from(loadings, (loading) => dot(loading, cross)),
    );
    return Float64Array.from(shapes.flatMap((shape, i) => shape.map(({ share }) => share * gains[i])));
  };
}

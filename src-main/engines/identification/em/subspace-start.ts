import { EigenvalueDecomposition } from 'ml-matrix';
import { indexes } from '../../numerics/sequences.ts';
import { clamp, dot } from '../../numerics/statistics.ts';
import { rowAt } from '../../numerics/tables.ts';
import { stepCount, type Stretch } from '../data/even-rows.ts';
import type { BlackBox } from '../model/black-box.ts';
import type { Network } from '../model/network.ts';
import { Regression } from './regression.ts';
import { WeightStep } from './weight-step.ts';

const RIDGE_PER_ROW = 1e-4;
const FIRST_NOISE = 1e-4;

/** Straight lines across the missing values. They serve the first guess alone. */
function bridged(measured: Float64Array[]): Float64Array[] {
  const rows = measured.map((row) => row.slice());
  for (let i = 0; i < rows[0].length; i++) {
    let last = -1;
    for (let t = 0; t <= rows.length; t++) {
      if (t < rows.length && Number.isNaN(rows[t][i])) continue;
      const from = rows[last]?.[i] ?? rows[t]?.[i] ?? 0;
      const to = rows[t]?.[i] ?? from;
      for (let k = last + 1; k < t; k++) rows[k][i] = from + ((to - from) * (k - last)) / (t - last);
      last = t;
    }
  }
  return rows;
}

const windowOf = (rows: Float64Array[], from: number, length: number): number[] =>
  indexes(from, from + length).flatMap((t) => [...rows[clamp(t, 0, rows.length - 1)]]);

/** What the past says of the coming outputs at each step, apart from what the coming inputs will do. */
function outlooks(stretches: Stretch[], reach: number): Float64Array[][] {
  const windows = stretches.map(({ inputs, measured }) => {
    const outputs = bridged(measured);
    return outputs.map((_, t) => ({
      known: Float64Array.from([
        ...windowOf(outputs, t + 1 - reach, reach),
        ...windowOf(inputs, t - reach, 2 * reach),
        1,
      ]),
      coming: Float64Array.from(windowOf(outputs, t, reach)),
    }));
  });
  const [{ known, coming }] = windows[0];
  const regression = new Regression(known.length, coming.length);
  for (const steps of windows)
    for (const step of steps.slice(reach, -reach)) regression.add(step.known, step.coming);
  const weights = regression.solve(RIDGE_PER_ROW * regression.count);
  const past = known.length - 1 - reach * stretches[0].inputs[0].length;
  return windows.map((steps) =>
    steps.map((step) =>
      coming.map((_, r) => dot(step.known.subarray(0, past), rowAt(weights, known.length, r))),
    ),
  );
}

/** A first linear model, as in N4SID: the states are the outlooks' principal components, each with a spread of 1. */
export function subspaceStart(stretches: Stretch[], states: number): BlackBox {
  const [inputs, outputs] = [stretches[0].inputs[0].length, stretches[0].measured[0].length];
  const affordable = Math.floor(stepCount(stretches) / (10 * (outputs + 2 * inputs)));
  const views = outlooks(stretches, Math.max(Math.ceil(states / outputs) + 1, Math.min(6, affordable)));
  const all = views.flat();
  const entries = indexes(0, all[0].length).map((i) => Float64Array.from(all, (view) => view[i]));
  const products = entries.map((a) => entries.map((b) => dot(a, b) / all.length));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(products, {
    assumeSymmetric: true,
  });
  // The eigenvalues rise.
  const axes = indexes(1, states + 1).map((rank) => {
    const k = entries.length - rank;
    const spread = Math.sqrt(Math.max(realEigenvalues[k], 1e-12));
    return Float64Array.from(eigenvectorMatrix.getColumn(k), (entry) => entry / spread);
  });

  const dimension = states + inputs;
  const blank = (results: number): Network => ({
    dimension,
    bases: new Float64Array(0),
    weights: new Float64Array(results * (dimension + 1)),
  });
  const step = new WeightStep({
    states,
    transition: blank(states),
    output: blank(outputs),
    processNoise: new Float64Array(states * states).fill(FIRST_NOISE),
    measurementNoise: new Float64Array(outputs).fill(FIRST_NOISE),
  });
  stretches.forEach((stretch, s) =>
    step.addPath(
      stretch,
      views[s].map((view) => Float64Array.from(axes, (axis) => dot(axis, view))),
    ),
  );
  const box = step.solve();
  // The states were made from the outputs, and so explain them too well.
  return { ...box, measurementNoise: box.measurementNoise.map((variance) => variance + FIRST_NOISE) };
}

import type { SecondOrderModel } from '../../../../src-shared/loops/control.ts';
import { orthonormalBasis, residualFrom } from '../../numerics/orthonormal-basis.ts';
import { centre, dot } from '../../numerics/statistics.ts';
import type { Window } from '../data/choose-windows.ts';
import { bandEdges, bandSums, bandWeights, MODEL_BAND_RATIO } from './lag-bands.ts';
import type { NoiseFilter } from './noise-filter.ts';

/** A model's shape with its best gain. The energies are of what the excitation accounts for. */
export interface Candidate {
  model: SecondOrderModel;
  misfit: number;
  /** Of the response with a gain of 1. */
  information: number;
}

/** The data as far as the excitation accounts for them. Neither a load nor the feedback reaches that part. */
export interface Projection {
  instruments: number;
  /** Of whitened PV: the energy accounted for, and the variance of the rest. */
  energy: number;
  restVariance: number;
  fitGain(shape: SecondOrderModel): Candidate;
}

const INSTRUMENT_BAND_RATIO = 1.35;

/** Whitens a window's series, and takes out its own offset and drift, which say nothing of the process. */
export function whitener(
  { pv, drifts }: Window,
  filter: NoiseFilter,
): (values: Float64Array) => Float64Array {
  const trend = orthonormalBasis([pv.map(() => 1), ...(drifts ? [pv.map((_, k) => k)] : [])].map(filter));
  return (values) => residualFrom(trend, filter(values));
}

/** An orthonormal basis of all that a linear loop could make of the excitation: each vector in a part for each window. */
function instrumentsOf(windows: Window[], filter: NoiseFilter): Float64Array[][] {
  const edges = bandEdges(Math.max(...windows.map(({ pv }) => pv.length)), INSTRUMENT_BAND_RATIO);
  const starts = [0];
  for (const { pv } of windows) starts.push(starts[starts.length - 1] + pv.length);
  const columns = edges.slice(1).map(() => new Float64Array(starts[windows.length]));
  windows.forEach((window, w) => {
    const whiten = whitener(window, filter);
    let band = 0;
    for (const sums of bandSums(window.excitation, window.pv.length, edges))
      columns[band++].set(whiten(sums), starts[w]);
  });
  const energies = columns.map((column, band) => dot(column, column) / (edges[band + 1] - edges[band]) ** 2);
  const basis = orthonormalBasis(columns.filter((_, band) => energies[band] > 1e-12 * Math.max(...energies)));
  return basis.map((vector) => windows.map((_, w) => vector.subarray(starts[w], starts[w + 1])));
}

/** Two-stage least squares. `sign` is that which the gain must have, or 0. */
export function project(windows: Window[], filter: NoiseFilter, sign: number): Projection {
  const edges = bandEdges(Math.max(...windows.map(({ op }) => op.length)), MODEL_BAND_RATIO);
  const [seen, rows]: [number[], Float64Array[]] = [[], []];
  let [total, points] = [0, 0];
  // PV answers a step of OP in one way, and a step of SP in another.
  for (const isManual of [true, false]) {
    const kind = windows.filter((window) => (window.kind === 'manual') === isManual);
    if (kind.length === 0) continue;
    const instruments = instrumentsOf(kind, filter);
    const first = seen.length;
    for (let i = 0; i < instruments.length; i++)
      [seen[first + i], rows[first + i]] = [0, new Float64Array(edges.length - 1)];
    kind.forEach((window, w) => {
      const pv = whitener(window, filter)(centre(window.pv));
      total += dot(pv, pv);
      points += pv.length - 2;
      // The filter's transpose on the few instruments, in place of the filter on the many bands.
      const weights = instruments.map((parts) => filter(parts[w].toReversed()).reverse());
      instruments.forEach((parts, i) => (seen[first + i] += dot(parts[w], pv)));
      let band = 0;
      for (const sums of bandSums(window.op, pv.length, edges)) {
        weights.forEach((weight, i) => (rows[first + i][band] += dot(weight, sums)));
        band++;
      }
    });
  }
  const energy = seen.reduce((sum, value) => sum + value * value, 0);
  return {
    instruments: seen.length,
    energy,
    restVariance: Math.max(0, total - energy) / Math.max(1, points - seen.length),
    fitGain(shape) {
      const weights = bandWeights({ ...shape, gain: 1 }, edges, windows[0].stepSeconds);
      let [information, along] = [0, 0];
      for (let i = 0; i < rows.length; i++) {
        const response = dot(rows[i], weights);
        information += response * response;
        along += response * seen[i];
      }
      const gain = information > 0 && along * sign >= 0 ? along / information : 0;
      return { model: { ...shape, gain }, information, misfit: Math.max(0, energy - gain * along) };
    },
  };
}

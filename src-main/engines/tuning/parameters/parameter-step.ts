import { copy } from '../../filters/filter.ts';
import { difference, outputPeriods } from '../../models/angles.ts';
import type { Model } from '../../models/model.ts';
import { cholesky, solveLower } from '../../numerics/cholesky.ts';
import { dot } from '../../numerics/statistics.ts';
import { forEachMove, type SmoothedRun } from '../em/smoothed-run.ts';
import { ExpectedStates } from './expected-states.ts';
import type { FreeParameters } from './free-parameters.ts';

/** Nodes at a time. Within a batch the parameters stand still, which lets a linear model keep its matrix exponential. */
const BATCH = 128;

/** Writes a batch's residuals, in units of their noise and weighted, at the model's present parameters. */
type Residuals = (out: Float64Array) => void;

/** The normal equations of the M step: minus the Hessian, and the gradient, of the expected log-likelihood. */
export class ParameterStep {
  readonly curvature: Float64Array;
  readonly gradient: Float64Array;
  readonly #model: Model;
  readonly #free: FreeParameters;
  #buffers: Float64Array[] = [];

  constructor(model: Model, free: FreeParameters, runs: SmoothedRun[]) {
    this.#model = model;
    this.#free = free;
    this.curvature = new Float64Array(free.count ** 2);
    this.gradient = new Float64Array(free.count);
    for (const run of runs) {
      if (free.inDynamics) this.#addMoves(run);
      if (free.inOutputs) this.#addMeasurements(run);
    }
  }

  #addMoves(run: SmoothedRun): void {
    const model = this.#model;
    const [n, p] = [model.states.length, model.spec.inputs.length];
    const states = new ExpectedStates(model, run);
    const width = states.count * n;
    const [now, next] = [new Float64Array(BATCH * width), new Float64Array(BATCH * width)];
    const [state, ahead, inputs, factor] = [n, n, p, n * n].map((length) => new Float64Array(length));
    const drift = model.processNoise.mean;
    cholesky(model.processNoise.covariance, n, factor);
    let moves: { row: number; steps: number }[] = [];
    const residuals: Residuals = (out) =>
      moves.forEach(({ row, steps }, move) => {
        const weight = 1 / Math.sqrt(steps * states.count);
        copy(run.record.inputs, inputs, p, row * p);
        for (let at = move * width; at < (move + 1) * width; at += n) {
          copy(now, state, n, at);
          model.advance(state, inputs, steps, ahead);
          for (let i = 0; i < n; i++) out[at + i] = weight * (next[at + i] - ahead[i] - steps * drift[i]);
          solveLower(factor, n, out, at);
        }
      });
    forEachMove(model, run, (node, row, steps) => {
      states.write(node, moves.length * width, now, next);
      if (moves.push({ row, steps }) < BATCH) return;
      this.#add(BATCH * width, residuals);
      moves = [];
    });
    this.#add(moves.length * width, residuals);
  }

  /** Outputs that were not measured are left out, which ends where drawing them (Gopaluni and others, equation 4) does. */
  #addMeasurements(run: SmoothedRun): void {
    const model = this.#model;
    const { record, path } = run;
    const [n, m, p] = [model.states.length, model.spec.outputs.length, model.spec.inputs.length];
    const states = new ExpectedStates(model, run);
    const [now, state, outputs, inputs, factor] = [states.count * n, n, m, p, m * m].map(
      (length) => new Float64Array(length),
    );
    const { mean, covariance } = model.measurementNoise;
    const [weight, periods] = [1 / Math.sqrt(states.count), outputPeriods(model)];
    for (let first = 0; first < record.times.length; first += BATCH) {
      const rows = Math.min(BATCH, record.times.length - first);
      this.#add(rows * states.count * m, (out) => {
        for (let row = first, at = 0; row < first + rows; row++) {
          const isBlank = (i: number): boolean => Number.isNaN(record.measured[row * m + i]);
          for (let k = 0; k < m * m; k++)
            factor[k] = isBlank(k % m) || isBlank(Math.floor(k / m)) ? 0 : covariance[k];
          cholesky(factor, m, factor);
          states.write(path.rowNodes[row], 0, now);
          copy(record.inputs, inputs, p, row * p);
          for (let j = 0; j < states.count; j++, at += m) {
            copy(now, state, n, j * n);
            model.measure(state, inputs, outputs);
            for (let i = 0; i < m; i++)
              out[at + i] = isBlank(i)
                ? 0
                : weight * (difference(record.measured[row * m + i], outputs[i], periods[i]) - mean[i]);
            solveLower(factor, m, out, at);
          }
        }
      });
    }
  }

  /** By finite differences, as `advance` is many times quicker than its Jacobian. A state that it cannot take is left out. */
  #add(length: number, residuals: Residuals): void {
    const { count } = this.#free;
    if ((this.#buffers[0]?.length ?? -1) < length)
      this.#buffers = Array.from({ length: count + 1 }, () => new Float64Array(length));
    const [base, ...slopes] = this.#buffers.map((buffer) => buffer.subarray(0, length));
    residuals(base);
    slopes.forEach((slope, k) => {
      const { by, undo } = this.#free.perturb(k);
      residuals(slope);
      undo();
      for (let at = 0; at < length; at++) slope[at] = (base[at] - slope[at]) / by || 0;
    });
    for (let at = 0; at < length; at++) base[at] ||= 0;
    slopes.forEach((slope, k) => {
      this.gradient[k] += dot(slope, base);
      for (let j = 0; j < count; j++) this.curvature[k * count + j] += dot(slope, slopes[j]);
    });
  }
}

import type { CompiledKernel } from '../../expressions/compile.ts';
import { copy, momentsSize } from '../../filters/filter.ts';
import { compileProgram } from '../../matrices/compile-program.ts';
import { difference, outputPeriods } from '../../models/angles.ts';
import type { Model } from '../../models/model.ts';
import { forEachMove, type SmoothedRun } from '../em/smoothed-run.ts';

/** The M step of Bavdekar and Patwardhan: the noises that the smoothed states imply, with the model linearised at them. */
export class ExpectedNoise {
  readonly #model: Model;
  readonly #process: CompiledKernel;
  readonly #measurement: CompiledKernel;
  readonly #completed: CompiledKernel;

  constructor(model: Model) {
    const [n, m] = [model.states.length, model.spec.outputs.length];
    const next = momentsSize(n);
    this.#model = model;
    // Equations 16 and 20, from (two nodes' moments, F of the first mean, its Jacobian).
    this.#process = compileProgram(n, 3, ({ input, identity, transposed, plus, minus, times, sandwich }) => {
      const [slope, miss] = [input(2, n, n), minus(input(0, n, 1, next), input(1, n, 1))];
      const shared = times(slope, input(0, n, n, n + n * n));
      const spread = plus(input(0, n, n, next + n), sandwich(slope, input(0, n, n, n)));
      return [plus(sandwich(miss, identity(1)), minus(spread, plus(shared, transposed(shared))))];
    });
    // Equation 22, from (a node's moments, the residual, the Jacobian). Equation 17 has a stray term.
    this.#measurement = compileProgram(Math.max(n, m), 3, ({ input, identity, plus, sandwich }) => [
      plus(sandwich(input(1, m, 1), identity(1)), sandwich(input(2, m, n), input(0, n, n, n))),
    ]);
    // What the measured outputs' noise says of the others', from (its square, R, a diagonal of 1 for measured).
    this.#completed = compileProgram(
      m,
      3,
      ({ input, identity, plus, minus, times, sandwich, factor, over }) => {
        const [R, measured] = [input(1, m, m), input(2, m, m)];
        const known = sandwich(measured, R);
        const regression = times(
          over(times(R, measured), factor(plus(known, minus(identity(m), measured)))),
          measured,
        );
        return [plus(R, sandwich(regression, minus(input(0, m, m), known)))];
      },
    );
  }

  /** Per step. */
  process(runs: SmoothedRun[]): Float64Array {
    const model = this.#model;
    if (model.isTimeInvariant && !model.spec.isContinuous) return this.#processWithOneSlope(runs);
    const [n, p] = [model.states.length, model.spec.inputs.length];
    const size = momentsSize(n);
    const [pair, inputs, next] = [new Float64Array(2 * size), new Float64Array(p), new Float64Array(n)];
    const [slope, square, total] = [0, 1, 2].map(() => new Float64Array(n * n));
    const mean = pair.subarray(0, n);
    let moves = 0;
    for (const run of runs) {
      forEachMove(model, run, (node, row, steps) => {
        copy(run.path.moments, pair, size + n + n * n, node * size);
        copy(run.record.inputs, inputs, p, row * p);
        model.advanceWithJacobian(mean, inputs, steps, next, slope);
        this.#process(pair, next, slope, square);
        for (let at = 0; at < total.length; at++) total[at] += square[at] / steps;
        moves++;
      });
    }
    return total.map((value) => value / moves);
  }

  /** Where the Jacobian never changes, the covariances can be added up first and multiplied once. */
  #processWithOneSlope(runs: SmoothedRun[]): Float64Array {
    const model = this.#model;
    const [n, p] = [model.states.length, model.spec.inputs.length];
    const size = momentsSize(n);
    const [sums, mean, inputs, miss, slope, misses, total] = [2 * size, n, p, n, n * n, n * n, n * n].map(
      (length) => new Float64Array(length),
    );
    let moves = 0;
    for (const run of runs) {
      const { moments } = run.path;
      forEachMove(model, run, (node, row) => {
        const at = node * size;
        for (let k = n; k < size + n + n * n; k++) sums[k] += moments[at + k];
        copy(moments, mean, n, at);
        copy(run.record.inputs, inputs, p, row * p);
        model.advance(mean, inputs, 1, miss);
        for (let i = 0; i < n; i++) miss[i] -= moments[at + size + i];
        for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) misses[i * n + j] += miss[i] * miss[j];
        moves++;
      });
    }
    model.advanceWithJacobian(mean, inputs, 1, miss, slope);
    this.#process(sums, sums.subarray(size), slope, total);
    return total.map((value, at) => (value + misses[at]) / moves);
  }

  /** A diagonal is averaged over the rows that measured it. That ends where equation 22 does, and gets there sooner. */
  measurement(runs: SmoothedRun[], isFull: boolean): Float64Array {
    const model = this.#model;
    const [n, m, p] = [model.states.length, model.spec.outputs.length, model.spec.inputs.length];
    const [belief, inputs, residual, slope] = [n + n * n, p, m, m * n].map(
      (length) => new Float64Array(length),
    );
    const [square, completed, isMeasured, total, counts] = [0, 1, 2, 3, 4].map(() => new Float64Array(m * m));
    const [mean, periods] = [belief.subarray(0, n), outputPeriods(model)];
    for (const { record, path } of runs) {
      for (let row = 0; row < record.times.length; row++) {
        let count = 0;
        for (let i = 0; i < m; i++)
          count += isMeasured[i * (m + 1)] = Number.isNaN(record.measured[row * m + i]) ? 0 : 1;
        if (count === 0) continue;
        copy(path.moments, belief, belief.length, path.rowNodes[row] * momentsSize(n));
        copy(record.inputs, inputs, p, row * p);
        model.measureWithJacobian(mean, inputs, residual, slope);
        for (let i = 0; i < m; i++)
          residual[i] = difference(record.measured[row * m + i], residual[i], periods[i]) || 0;
        this.#measurement(belief, residual, slope, square);
        const isCompleted = isFull && count < m;
        if (isCompleted) this.#completed(square, model.measurementNoise.covariance, isMeasured, completed);
        for (let at = 0; at < total.length; at++) {
          const weight = isFull ? 1 : isMeasured[at];
          total[at] += weight * (isCompleted ? completed : square)[at];
          counts[at] += weight;
        }
      }
    }
    return total.map((value, at) => (counts[at] > 0 ? value / counts[at] : 0));
  }
}

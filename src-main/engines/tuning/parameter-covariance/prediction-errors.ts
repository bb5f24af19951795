import { Estimation } from '../../filters/estimation.ts';
import { runRecord } from '../../filters/run-record.ts';
import { difference, outputPeriods } from '../../models/angles.ts';
import type { DataRecord, Model } from '../../models/model.ts';
import { cholesky, solveLower } from '../../numerics/cholesky.ts';
import { DEFAULT_FILTER } from '../default-filter.ts';
import type { FreeParameters } from '../parameters/free-parameters.ts';

/**
 * The measurements less the filter's predictions, at the model's present parameters. They are whitened by the
 * covariances of a first pass. Those then stand still, or a fit could shrink its errors by growing less certain.
 */
export class PredictionErrors {
  /** One for each output in each row, and 0 where that was not measured. */
  readonly length: number;
  readonly measurements: number;
  readonly #model: Model;
  readonly #records: DataRecord[];
  readonly #factors: Float64Array[] = [];
  readonly #onPass: () => void;

  constructor(model: Model, records: DataRecord[], onPass: () => void) {
    const m = model.spec.outputs.length;
    this.#model = model;
    this.#records = records;
    this.#onPass = onPass;
    let [length, measurements] = [0, 0];
    for (const { measured } of records) {
      length += measured.length;
      for (const value of measured) if (!Number.isNaN(value)) measurements++;
    }
    [this.length, this.measurements] = [length, measurements];
    this.#pass(({ expected }, measured) => {
      const factor = expected.covariance.map((value, at) =>
        Number.isNaN(measured[at % m] + measured[Math.floor(at / m)]) ? 0 : value,
      );
      cholesky(factor, m, factor);
      this.#factors.push(factor);
    });
  }

  /** All NaN if the filter breaks down. */
  write(errors: Float64Array): void {
    const m = this.#model.spec.outputs.length;
    const periods = outputPeriods(this.#model);
    let row = 0;
    const isWhole =
      this.#factors.length * m === this.length &&
      this.#pass(({ expected }, measured) => {
        for (let i = 0; i < m; i++)
          errors[row * m + i] = difference(measured[i], expected.mean[i], periods[i]) || 0;
        solveLower(this.#factors[row], m, errors, row++ * m);
      });
    if (!isWhole) errors.fill(NaN);
  }

  /** By each parameter, in units of its scale, from the `errors` at the present ones. */
  writeJacobian(free: FreeParameters, errors: Float64Array, jacobian: Float64Array[]): void {
    jacobian.forEach((column, k) => {
      const { by, undo } = free.perturb(k);
      this.write(column);
      undo();
      for (let at = 0; at < column.length; at++) column[at] = (column[at] - errors[at]) / by || 0;
    });
  }

  #pass(onRow: (estimation: Estimation, measured: Float64Array) => void): boolean {
    const m = this.#model.spec.outputs.length;
    this.#onPass();
    return this.#records.every((record) => {
      const estimation = new Estimation(this.#model, DEFAULT_FILTER);
      runRecord(this.#model, estimation, record, (row) =>
        onRow(estimation, record.measured.subarray(row * m, row * m + m)),
      );
      return !estimation.divergence;
    });
  }
}

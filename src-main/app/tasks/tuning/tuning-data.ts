import { InputError } from '../../../../src-shared/errors.ts';
import type { TuningRequest } from '../../../../src-shared/estimators/tuning-request.ts';
import type { DataRecord } from '../../../engines/models/model.ts';
import { indexes } from '../../../engines/numerics/sequences.ts';
import type { TuningJob } from '../../../engines/tuning/tuning-job.ts';

/** All that a tuner needs, in a form that can cross to another thread. */
export interface Tuning<Request = TuningRequest> extends Omit<TuningJob, 'report'> {
  request: Request;
  /** For each record: the calibration values of each preference, and the true values of each state. NaN where unknown. */
  calibration: Float64Array[][];
  truth: Float64Array[][];
  /** From reading the data. */
  warnings: string[];
}

export const NO_MODEL = 'This method tunes a model, and none was given. Give one, or identify one first.';

export const columnOf = (table: Float64Array, width: number, column: number): Float64Array =>
  Float64Array.from({ length: table.length / width }, (_, row) => table[row * width + column]);

/** The record with only these of its inputs and outputs, by index. */
export function pickColumns(
  { times, ...tables }: DataRecord,
  inputs: number[],
  outputs: number[],
): DataRecord {
  const pick = (table: Float64Array, columns: number[]): Float64Array => {
    const [from, to] = [table.length / times.length, columns.length];
    return Float64Array.from(
      { length: times.length * to },
      (_, at) => table[Math.floor(at / to) * from + columns[at % to]],
    );
  };
  return { times, inputs: pick(tables.inputs, inputs), measured: pick(tables.measured, outputs) };
}

/** Parts a record that was read with more columns after its outputs. */
export function splitExtras(
  read: DataRecord,
  outputs: number,
): { record: DataRecord; extras: Float64Array[] } {
  const [inputs, width] = [read.inputs, read.measured].map(({ length }) => length / read.times.length);
  return {
    record: pickColumns(read, indexes(0, inputs), indexes(0, outputs)),
    extras: indexes(outputs, width).map((column) => columnOf(read.measured, width, column)),
  };
}

/** The column or tag of each preference. A simulated plant needs none. */
export function calibrationColumns(request: TuningRequest): string[] {
  if (request.method !== 'preferential' || request.plant) return [];
  return request.prefer.map(({ expression, column }) => {
    if (column !== undefined) return column;
    throw new InputError(
      `"${expression}" has no calibration values. Name the column or tag that holds them.`,
    );
  });
}

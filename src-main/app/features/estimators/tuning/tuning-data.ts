import { InputError } from '../../../../../src-shared/api/errors.ts';
import type { TuningRequest } from '../../../../../src-shared/estimators/tuning-request.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';
import { indexes } from '../../../../engines/numerics/sequences.ts';
import { columnOf, columnsOf } from '../../../../engines/numerics/tables.ts';
import type { TuningJob } from '../../../../engines/tuning/tuning-job.ts';

/** All that a tuner needs, in a form that can cross to another thread. */
export interface Tuning<Request = TuningRequest> extends Required<Omit<TuningJob, 'report'>> {
  request: Request;
  /** For each record: the calibration values of each preference, and the true values of each state. NaN where unknown. */
  calibration: Float64Array[][];
  truth: Float64Array[][];
  /** From reading the data. */
  warnings: string[];
}

export const NO_MODEL = 'This method tunes a model, and none was given. Give one, or identify one first.';

/** The record with only these of its inputs and outputs, by index. */
export function pickColumns(
  { times, ...tables }: DataRecord,
  inputs: number[],
  outputs: number[],
): DataRecord {
  return {
    times,
    inputs: columnsOf(tables.inputs, times.length, inputs),
    measured: columnsOf(tables.measured, times.length, outputs),
  };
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

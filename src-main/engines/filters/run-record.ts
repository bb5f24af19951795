import type { DataRecord, Model } from '../models/model.ts';
import type { Estimation } from './estimation.ts';
import { copy } from './filter.ts';

/** Takes an estimation through a record, up to a breakdown. Returns the log-likelihood, or -Infinity after one. */
export function runRecord(
  model: Model,
  estimation: Estimation,
  record: DataRecord,
  onRow?: (row: number) => void,
): number {
  const [inputs, measured] = [
    new Float64Array(model.spec.inputs.length),
    new Float64Array(model.spec.outputs.length),
  ];
  let logLikelihood = 0;
  for (let row = 0; row < record.times.length; row++) {
    copy(record.inputs, inputs, inputs.length, row * inputs.length);
    copy(record.measured, measured, measured.length, row * measured.length);
    if (!estimation.step(record.times[row], inputs, measured)) return -Infinity;
    logLikelihood += estimation.innovation.logLikelihood;
    onRow?.(row);
  }
  return logLikelihood;
}

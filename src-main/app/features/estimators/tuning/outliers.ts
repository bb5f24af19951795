import type { ModelSpec } from '../../../../../src-shared/estimators/model.ts';
import type { FilterSettings } from '../../../../../src-shared/estimators/settings.ts';
import { Estimation } from '../../../../engines/filters/estimation.ts';
import { runRecord } from '../../../../engines/filters/run-record.ts';
import { compileModel } from '../../../../engines/models/compile-model.ts';
import type { DataRecord } from '../../../../engines/models/model.ts';

/** The places in `measured` that the filter's gate leaves out. */
export function outliersIn(spec: ModelSpec, settings: FilterSettings, record: DataRecord): number[] {
  if (settings.gate === undefined) return [];
  const model = compileModel(spec, settings.track);
  const estimation = new Estimation(model, settings);
  const places: number[] = [];
  runRecord(model, estimation, record, (row) =>
    estimation.innovation.gated.forEach(
      (isGated, i) => isGated && places.push(row * spec.outputs.length + i),
    ),
  );
  return places;
}

export function withoutOutliers(record: DataRecord, places: number[]): DataRecord {
  const measured = record.measured.slice();
  for (const place of places) measured[place] = NaN;
  return { ...record, measured };
}

import type { Divergence } from '../../../../src-shared/estimators/diagnostics.ts';
import type { FilterSettings } from '../../../../src-shared/estimators/settings.ts';
import { stepsBetween } from '../../filters/estimation.ts';
import type { SmoothedPath } from '../../filters/filter.ts';
import { passOver } from '../../filters/run-record.ts';
import type { DataRecord, Model } from '../../models/model.ts';

export interface SmoothedRun {
  record: DataRecord;
  path: SmoothedPath & { rowNodes: ArrayLike<number> };
}

/** The E step over all records. `runs` is empty if the filter broke down, or was not asked to smooth. */
export function passOverAll(
  model: Model,
  settings: FilterSettings,
  records: DataRecord[],
  smooth: boolean,
  spent: SmoothedRun[] = [],
): { logLikelihood: number; runs: SmoothedRun[]; divergence: Divergence | null } {
  const runs: SmoothedRun[] = [];
  let total = 0;
  for (const record of records) {
    const { logLikelihood, path, divergence } = passOver(
      model,
      settings,
      record,
      smooth,
      spent[runs.length]?.path.moments,
    );
    if (divergence) return { logLikelihood: -Infinity, runs: [], divergence };
    total += logLikelihood;
    if (path) runs.push({ record, path });
  }
  return { logLikelihood: total, runs, divergence: null };
}

/** Visits each move from a node to the next, with the row whose inputs it had and its length in steps. */
export function forEachMove(
  model: Model,
  { record, path }: SmoothedRun,
  visit: (node: number, row: number, steps: number) => void,
): void {
  const { times } = record;
  for (let row = 0; row + 1 < times.length; row++) {
    const [from, to] = [path.rowNodes[row], path.rowNodes[row + 1]];
    const steps = stepsBetween(model, times[0], times[row], times[row + 1]) / (to - from);
    if (steps > 0) for (let node = from; node < to; node++) visit(node, row, steps);
  }
}

import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { EstimateChange } from '../../../../src-shared/sensors/audit.ts';
import { explainChange } from '../../../engines/sensors/running/explain-change.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { currentEstimate } from './queries.ts';
import { modelOf, replayUpTo } from './replay.ts';

export function explainEstimate(
  { id, spanMs }: CheckedInput<'sensors.explain'>,
  context: TaskContext,
): EstimateChange | null {
  return context.read((historian) => {
    const stored = historian.sensors.get(id);
    const latest = currentEstimate(stored);
    if (!latest || latest.value === null) return null;
    const sensor = modelOf(historian, stored);
    return explainChange(
      sensor,
      ...replayUpTo(historian, stored, sensor, { to: latest.time, spanMs }, context),
    );
  });
}

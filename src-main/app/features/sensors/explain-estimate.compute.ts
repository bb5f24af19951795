import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { EstimateChange } from '../../../../src-shared/sensors/audit.ts';
import { explainChange } from '../../../engines/sensors/running/explain-change.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import { currentEstimate } from './queries.ts';
import { modelOf, replayData } from './replay.ts';
import { MOST_STEPS } from './stored-signals.ts';

export function explainEstimate(
  { id, spanMs }: CheckedInput<'sensors.explain'>,
  context: TaskContext,
): EstimateChange | null {
  return context.read((historian) => {
    const stored = historian.sensors.get(id);
    const latest = currentEstimate(stored);
    if (!latest || latest.value === null) return null;
    const sensor = modelOf(historian, stored);
    const { stepMs, labDelayMs } = sensor;
    const range = {
      from: latest.time - stepMs * Math.min(MOST_STEPS, Math.ceil(spanMs / stepMs)),
      to: latest.time,
    };
    const { start, ...data } = replayData(historian, stored, sensor, range);
    const report = (fraction: number): void => context.report(fraction, `Running ${stored.name}`);
    return explainChange(sensor, data, { ...range, start, labDelayMs, report });
  });
}

import type { EstimateState } from '../../../../../src-shared/sensors/monitoring.ts';
import type { SensorProgress, UncheckedLab } from '../../../../../src-shared/sensors/progress.ts';
import type { SensorRun } from '../../../../engines/sensors/running/run-sensor.ts';

const MOST_KEPT = 500;
const USES: Partial<Record<EstimateState, UncheckedLab['use']>> = { idle: 'stopped', filling: 'no-past' };

/** Which lab values did not correct the sensor. Early in a replay the bias and the lags have not settled, so earlier runs know better. */
export function judgeLabs(
  before: SensorProgress | null,
  run: SensorRun,
  { start, from, to }: { start: number; from: number; to: number },
): Pick<SensorProgress, 'heldBack' | 'unchecked'> {
  const settled = Math.min(from, (start + to) / 2);
  const judgedFrom = before ? settled : start;
  const heldBack = [
    ...(before?.heldBack ?? []).filter((time) => time < judgedFrom),
    ...run.rejected.map(({ time }) => time).filter((time) => time >= judgedFrom),
  ];
  const unchecked = [
    ...(before?.unchecked ?? [])
      .filter(({ time }) => time < settled)
      .map((lab): UncheckedLab => (lab.use === 'waiting' ? { ...lab, use: 'too-old' } : lab)),
    ...run.unchecked
      .filter(({ time }) => time >= settled)
      .map(({ time, state, input }): UncheckedLab => ({ time, use: USES[state] ?? 'bad-input', input })),
  ];
  return { heldBack: heldBack.slice(-MOST_KEPT), unchecked: unchecked.slice(-MOST_KEPT) };
}

import { isElapsed } from '../../../../src-shared/display/text.ts';
import type { Consistency } from '../../../../src-shared/estimators/diagnostics.ts';
import type { EstimatedValue, EstimatorSummary } from '../../../../src-shared/estimators/estimation.ts';
import type { EstimateState, SensorSummary } from '../../../../src-shared/sensors/monitoring.ts';
import type { Historian } from '../../../historian/historian.ts';
import { estimatorSummary, predictionName } from '../estimators/queries.ts';
import { sensorSummary } from '../sensors/queries.ts';

/** Clocks differ by this much with nothing wrong. */
const CLOCK_TOLERANCE_MS = 120_000;

export type RowState =
  | EstimateState
  | Exclude<Consistency, 'consistent' | 'unknown'>
  | 'unchecked'
  | 'drifting'
  | 'check-units'
  | 'paused'
  | 'cannot-run'
  | 'waiting'
  | 'undated'
  | 'ahead-of-clock'
  | 'stopped';

export interface EstimateRow {
  name: string;
  unit: string | null;
  time: number | null;
  value: number | null;
  lower: number | null;
  upper: number | null;
  state: RowState;
  staleAfterMs: number;
}

type Source = Pick<SensorSummary, 'isRunning' | 'problem' | 'staleAfterMs'>;

/** Why no number of this source is current. */
function silenceOf(
  { isRunning, problem, staleAfterMs }: Source,
  time: number | null,
  now: number,
): RowState | null {
  if (!isRunning) return 'paused';
  if (problem !== null) return 'cannot-run';
  if (time === null) return 'waiting';
  if (isElapsed(time)) return 'undated';
  if (time - now > CLOCK_TOLERANCE_MS) return 'ahead-of-clock';
  return now - time > staleAfterMs ? 'stale' : null;
}

function sensorState({ latest, unitWarnings }: SensorSummary): RowState {
  if (latest?.state !== 'good') return latest?.state ?? 'waiting';
  if (unitWarnings.length > 0) return 'check-units';
  return latest.isDrifting ? 'drifting' : 'good';
}

function sensorRow(sensor: SensorSummary, now: number): EstimateRow {
  const { name, unit, staleAfterMs, latest } = sensor;
  const { time = null, value = null, lower = null, upper = null } = latest ?? {};
  const state = silenceOf(sensor, time, now) ?? sensorState(sensor);
  return { name, unit, time, value, lower, upper, state, staleAfterMs };
}

function estimatorState(estimator: EstimatorSummary, isSilent: boolean, now: number): RowState {
  const { consistency } = estimator.verdict;
  const silence = silenceOf(estimator, estimator.time, now);
  // A filter that broke down stops, which must not pass for a lack of data.
  if (consistency === 'diverging' && silence !== 'paused' && silence !== 'cannot-run') return consistency;
  if (estimator.isIdle && silence !== 'paused') return 'idle';
  if (silence || isSilent) return silence ?? 'stale';
  return consistency === 'consistent' ? 'good' : consistency === 'unknown' ? 'unchecked' : consistency;
}

/** A row for each sensor, and for each state and output of each estimator. None depends on a run to go stale. */
export function estimateRows(historian: Historian, now: number): EstimateRow[] {
  const ofEstimators = historian.estimators.list().flatMap((stored) => {
    const { progress } = stored;
    const estimator = estimatorSummary(historian, stored);
    const { time, staleAfterMs } = estimator;
    // With no measurement the filter runs on, and its verdict is that of the last ones.
    const isUnmeasured = progress?.latches.some(
      ({ fault, isRaised }) => isRaised && fault === 'no-measurement',
    );
    const own = estimatorState(estimator, progress?.isSilent ?? false, now);
    const state = own === 'good' && isUnmeasured ? 'unchecked' : own;
    const rowOf = (name: string, { unit, value, lower, upper }: EstimatedValue): EstimateRow => ({
      name: `${stored.name}.${name}`,
      unit,
      time,
      value,
      lower,
      upper,
      state,
      staleAfterMs,
    });
    return [
      ...estimator.states.map((each) => rowOf(each.name, each)),
      ...estimator.outputs.map((each) => rowOf(predictionName(each.name), each)),
    ];
  });
  return [
    ...historian.sensors.list().map((sensor) => sensorRow(sensorSummary(historian, sensor), now)),
    ...ofEstimators,
  ];
}

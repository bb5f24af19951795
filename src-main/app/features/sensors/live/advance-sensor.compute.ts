import type { ConditionsAt } from '../../../../../src-shared/events/conditions.ts';
import { ESTIMATE_STATES, type Estimate } from '../../../../../src-shared/sensors/monitoring.ts';
import type { SensorProgress } from '../../../../../src-shared/sensors/progress.ts';
import { countBefore } from '../../../../../src-shared/series/samples.ts';
import { runSensor } from '../../../../engines/sensors/running/run-sensor.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { StoredSensor } from '../../../../historian/sensors/sensor-store.ts';
import type { ComputedRows } from '../../../../historian/tags/write-computed-tags.ts';
import { ConditionLatches } from '../../../events/condition-latches.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { checkUnits } from '../check-units.ts';
import { outputColumns, outputTags } from '../queries.ts';
import { modelOf, replayData } from '../replay.ts';
import { judgeLabs } from './judge-labs.ts';
import { dataState, planRun } from './live-plan.ts';
import { observeEstimate, offDelayOf } from './sensor-conditions.ts';
import { withStandingInputs } from './standing-inputs.ts';

const NO_VALUE = { value: null, lower: null, upper: null, bias: null };

export interface SensorAdvance {
  id: number;
  revision: string;
  rows: ComputedRows;
  changes: ConditionsAt[];
  resumeWithinMs: number;
  progress: SensorProgress;
}

/** Runs a deployed sensor over what is new. Null if nothing is. */
export function advanceSensor(id: number, context: TaskContext): SensorAdvance | null {
  return context.read((historian) => {
    const stored = historian.sensors.find(id);
    if (!stored?.isRunning) return null;
    const before = stored.progress;
    const { isSilent, ...data } = dataState(historian, stored);
    const hasNewSettings = before?.basis.settings !== data.basis.settings;
    if (!hasNewSettings && before.basis.inputs === data.basis.inputs && stored.problem === null) return null;

    const sensor = modelOf(historian, stored);
    const unitWarnings = checkUnits(historian, sensor);
    const { issuedTo, ...plan } = planRun(historian, stored, sensor, data);
    const { start, ...replayed } = replayData(historian, stored, sensor, plan);
    const report = (fraction: number): void => context.report(fraction, `Running ${stored.name}`);
    const inputs = withStandingInputs(historian, sensor, replayed.inputs, { from: start, to: plan.to });
    const run = runSensor(sensor, { ...replayed, inputs }, { ...plan, start, report });
    const estimates = Array.from(run.times, (time, i) => (time === plan.to ? run.latest : run.issued(i)));
    const latest: Estimate = isSilent
      ? { ...run.latest, ...NO_VALUE, state: 'stale', input: null }
      : run.latest;

    const latches = new ConditionLatches(before?.latches ?? []);
    const watched = { sensor, specification: stored.specification, latches };
    const observedTo = before?.latest.time ?? -Infinity;
    for (const estimate of estimates.slice(0, -1))
      if (estimate.time > observedTo) observeEstimate(watched, estimate, false);
    observeEstimate(watched, latest, hasNewSettings && plan.to === observedTo);

    // Losing the lab's tag is no news of the plant, so it revises not even the latest estimate.
    const hasOnlyLostLabs =
      before?.basis.inputs === data.basis.inputs &&
      before.lastLabTime !== null &&
      !historian.tags.findByAnyName(sensor.target.name);
    const written = hasOnlyLostLabs ? [] : notYetIssued(historian, stored, estimates, issuedTo);
    return {
      id,
      revision: stored.revision,
      rows: rowsOf(written, sensor.target.unit),
      // What came and went before a sensor was deployed is no event.
      changes: [...(before && issuedTo !== null ? latches.changes : []), latches.at(plan.to)],
      resumeWithinMs: offDelayOf(sensor),
      progress: {
        ...data,
        ...judgeLabs(before, run, { ...plan, start }),
        latest,
        unitWarnings,
        lastLabTime: replayed.labs.times.at(-1) ?? null,
        latches: latches.saved,
      },
    };
  });
}

/** A number that was issued stays as it was, apart from the latest. A gap may be filled, or change its state. */
function notYetIssued(
  historian: Historian,
  stored: StoredSensor,
  estimates: Estimate[],
  issuedTo: number | null,
): Estimate[] {
  if (issuedTo === null) return estimates;
  const { id } = historian.tags.get(outputTags(historian, stored).value);
  const { times, values } = historian.samples.read(id, { from: estimates[0].time, to: issuedTo });
  const isInGap = ({ time }: Estimate): boolean => Number.isNaN(values[countBefore(times, time + 1) - 1]);
  return estimates.filter(
    (estimate, i) => estimate.time > issuedTo || i === estimates.length - 1 || isInGap(estimate),
  );
}

function rowsOf(estimates: Estimate[], unit: string | null): ComputedRows {
  const valuesOf = (valueOf: (estimate: Estimate) => number): Float64Array =>
    Float64Array.from(estimates, valueOf);
  return {
    times: valuesOf(({ time }) => time),
    columns: outputColumns(unit).map(({ field, ...column }) =>
      field === 'state'
        ? {
            ...column,
            labels: ESTIMATE_STATES,
            values: valuesOf(({ state }) => ESTIMATE_STATES.indexOf(state)),
          }
        : { ...column, values: valuesOf((estimate) => estimate[field] ?? NaN) },
    ),
  };
}

import type { CandidateTrial } from '../../../../../src-shared/sensors/monitoring.ts';
import type { Sensor } from '../../../../../src-shared/sensors/sensor-file.ts';
import { runSensor, type SensorRun } from '../../../../engines/sensors/running/run-sensor.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { currentEstimate, labValues } from '../queries.ts';
import { canRun, modelOf, replayUpTo } from '../replay.ts';
import { scoreWhereKnown } from '../score-where-known.ts';

/** A sensor keeps no state, so a replay gives what a candidate would have issued had it been in use. */
export function tryCandidates(id: number, context: TaskContext): CandidateTrial[] {
  return context.read((historian) => {
    const stored = historian.sensors.get(id);
    const inUse = modelOf(historian, stored);
    const to = stored.progress?.latest.time;
    const replay = (sensor: Sensor, since: number): SensorRun | null => {
      if (to === undefined || !canRun(historian, sensor)) return null;
      return runSensor(sensor, ...replayUpTo(historian, stored, sensor, { to, spanMs: to - since }, context));
    };
    return historian.sensorVersions.candidates(id).map((version) => {
      const candidate = modelOf(historian, stored, version);
      const since = Math.max(candidate.training.to, inUse.training.to) + 1;
      const [own, rival] = [candidate, inUse].map((sensor) => replay(sensor, since));
      if (!own || !rival || to === undefined)
        return { version, latest: null, labValues: 0, rmse: null, rmseInUse: null };
      // A value that only one of them rejects is that one's miss.
      const rejected = new Set(own.rejected.map(({ time }) => time));
      const outliers = new Set(rival.rejected.map(({ time }) => time).filter((time) => rejected.has(time)));
      const labs = labValues(historian, stored, { from: since, to }).filter(
        ({ time }) => !outliers.has(time) && own.at(time).value !== null && rival.at(time).value !== null,
      );
      const errorOf = (run: SensorRun): number | null =>
        scoreWhereKnown(
          labs.map(({ value }) => value),
          labs.map(({ time }) => run.at(time).value),
        ).rmse;
      const latest = currentEstimate(stored) && own.latest;
      return { version, latest, labValues: labs.length, rmse: errorOf(own), rmseInUse: errorOf(rival) };
    });
  });
}

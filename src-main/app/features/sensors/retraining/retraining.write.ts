import { formatMinute } from '../../../../../src-shared/display/text.ts';
import type { Fault } from '../../../../../src-shared/events/events.ts';
import type { Historian } from '../../../../historian/historian.ts';
import { withTagsRenamed, type TrainedSensor } from '../../../../historian/sensors/trained-sensor.ts';
import type { WriteContext } from '../../../runtime/workers/protocol.ts';
import type { DueRetraining } from './due-retraining.ts';

/** The newest has hardly been scored, so the one before it stays too. */
const KEPT_CANDIDATES = 2;

export type RetrainingOutcome = { trained: TrainedSensor } | { failure: string };

/** Stores nothing if the user has changed the version or ended the schedule meanwhile. */
export function saveRetraining(
  { id, version, lastLabTime, ...outcome }: Omit<DueRetraining, 'recipe'> & RetrainingOutcome,
  context: WriteContext,
): void {
  context.write((historian) => {
    const { sensors, events } = historian;
    const sensor = sensors.find(id);
    if (!sensor?.retraining || sensor.version !== version) return;
    const announce = (fault: Fault, message: string): void => {
      events.raise(sensor, { kind: 'retraining', fault, message, since: lastLabTime });
      events.end(events.lastId(), lastLabTime);
    };
    const failure = 'failure' in outcome ? outcome.failure : null;
    sensors.saveRetraining(id, { ...sensor.retraining, triedAt: lastLabTime, failure });
    if ('trained' in outcome) {
      const added = addCandidate(historian, id, outcome.trained);
      announce(
        'new-candidate',
        `Version ${added} was trained on the data up to ${formatMinute(lastLabTime)}. It runs beside version ${version} until you promote it.`,
      );
    } else if (sensor.retraining.failure === null) {
      announce('cannot-retrain', `Scheduled retraining gave no candidate. ${failure}`);
    }
  });
}

function addCandidate({ sensorVersions, tags }: Historian, id: number, trained: TrainedSensor): number {
  const renamed = withTagsRenamed(trained, (tag) => tags.presentName(tag));
  const version = sensorVersions.add(id, renamed, Date.now());
  sensorVersions.setCandidate(id, version, true);
  for (const old of sensorVersions.candidates(id).slice(KEPT_CANDIDATES)) sensorVersions.delete(id, old);
  return version;
}

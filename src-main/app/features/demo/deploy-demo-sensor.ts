import { recipe } from '../../../../src-shared/sensors/training.ts';
import { EXTRUDER_TAGS, MELT_INDEX } from '../../../engines/demo/demo-extruder.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import type { Services } from '../../runtime/services.ts';
import { deployCandidate, trainCandidates } from '../sensors/train-sensor.ts';

const NAME = 'Melt index';
const SPECIFICATION = { low: 5, high: 13 };
const LAB_DELAY_MS = 40 * 60_000;
/** Training leaves out the last days, so the screens show the sensor on data that it has not seen. */
const UNSEEN_MS = 2 * 86_400_000;

/** Trains and deploys the extruder's sensor as a user would. One that the user has under its name is left alone. */
export async function deployDemoSensor(
  services: Services,
  seed: number,
  end: number,
  job: Job,
): Promise<void> {
  const names = await services.read(({ sensors, tags }) =>
    sensors.named(NAME) ? null : [MELT_INDEX, ...EXTRUDER_TAGS].map(({ name }) => tags.presentName(name)),
  );
  if (!names) return;
  const [target, ...inputs] = names;
  const chosen = recipe.parse({
    target,
    inputs,
    log: true,
    labDelayMs: LAB_DELAY_MS,
    range: { from: end - 4 * UNSEEN_MS, to: end - UNSEEN_MS },
  });
  const { trainingId, report } = await trainCandidates(services, { recipe: chosen, seed }, job);
  const deployment = { trainingId, method: report.chosen, name: NAME, specification: SPECIFICATION };
  await deployCandidate(services, deployment, { signal: job.signal });
}

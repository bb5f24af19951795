import { randomUUID } from 'node:crypto';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { Output } from '../../../../src-shared/api/outputs.ts';
import { METHOD_NAMES } from '../../../../src-shared/display/sensor-methods.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { Recipe, TrainingReport } from '../../../../src-shared/sensors/training.ts';
import type { Services } from '../../runtime/services.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import { changingSensors } from './live/run-sensors.ts';
import { tasks } from './tasks.ts';

const MOST_KEPT = 5;

interface Training {
  recipe: Recipe;
  report: TrainingReport;
  sensors: Sensor[];
}

/** The trainings that a user may yet deploy. */
class RecentTrainings {
  readonly #kept = new Map<string, Training>();

  keep(training: Training): string {
    const id = randomUUID();
    this.#kept.set(id, training);
    for (const old of [...this.#kept.keys()].slice(0, -MOST_KEPT)) this.#kept.delete(old);
    return id;
  }

  get(id: string): Training {
    const training = this.#kept.get(id);
    if (!training) throw new InputError('This training is no longer kept. Train the sensor again.');
    return training;
  }
}

export async function trainCandidates(
  services: Services,
  input: CheckedInput<'sensors.train'>,
  job: Job,
): Promise<Output<'sensors.train'>> {
  const { report, sensors } = await services.query(tasks.trainOnHistorian, input, job);
  return {
    trainingId: services.stateOf(RecentTrainings).keep({ recipe: input.recipe, report, sensors }),
    report,
  };
}

export async function deployCandidate(
  services: Services,
  { trainingId, method, ...deployment }: CheckedInput<'sensors.deploy'>,
  job: Job,
): Promise<Output<'sensors.deploy'>> {
  const { recipe, report, sensors } = services.stateOf(RecentTrainings).get(trainingId);
  const sensor = sensors.find((candidate) => candidate.method === method);
  if (!sensor) throw new InputError(`${METHOD_NAMES[method]} is not among this training's candidates.`);
  const write = services.workers.run(tasks.deploySensor, {
    ...deployment,
    trained: { sensor, recipe, report },
  });
  return { id: await changingSensors(services, write, job) };
}

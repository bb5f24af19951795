import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { trainSensor } from '../../src-main/engines/sensors/training/train-sensor.ts';
import { recipe } from '../../src-shared/sensors/training.ts';
import type { BenchRow } from '../bench-row.ts';
import { allowed } from '../diagnosis/allowed.ts';
import { gradedPlant, RUNS_WHEN } from './graded-plant.ts';

const PLANTS = 40;
/** The tests, and the work on the method, take their seeds from 0. */
const FIRST_SEED = 7000;
const HOUR_MS = 3_600_000;

export function benchSensorGains(firstSeed = FIRST_SEED): BenchRow[] {
  const effects = indexes(firstSeed, firstSeed + PLANTS).flatMap((seed) => {
    const plant = gradedPlant(seed);
    const given = recipe.parse({
      target: 'T95',
      inputs: plant.inputs.map(({ name }) => name),
      runsWhen: RUNS_WHEN,
    });
    const { report } = trainSensor(plant, given, { random: createRandom(1), report: () => undefined });
    const found = report.candidates.find(({ method }) => method === report.chosen)?.audit?.effects ?? [];
    return found
      .filter(({ category }) => !category)
      .map((effect) => ({ ...effect, truth: plant.gains[effect.input] }));
  });
  const acting = effects.filter(({ truth }) => truth !== 0);
  const percent = (all: typeof effects, test: (effect: (typeof effects)[number]) => boolean): number =>
    (100 * all.filter(test).length) / all.length;
  return [
    allowed(
      `Of ${acting.length} gains, those over 20 % out`,
      percent(acting, ({ gain, truth }) => Math.abs(gain / truth - 1) > 0.2),
      10,
      '%',
    ),
    allowed(
      `Of ${effects.length} intervals, those that miss the truth`,
      percent(effects, ({ interval, truth }) => !interval || truth < interval[0] || truth > interval[1]),
      8,
      '%',
    ),
    allowed(
      'Inputs that are read from over four hours ago',
      percent(effects, ({ timing }) => (timing?.reachMs ?? 0) > 4 * HOUR_MS),
      5,
      '%',
    ),
  ];
}

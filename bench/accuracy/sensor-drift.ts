import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import { median } from '../../src-main/engines/numerics/statistics.ts';
import type { Signal } from '../../src-main/engines/sensors/sensor-data.ts';
import type { BenchRow } from '../bench-row.ts';
import { allowed } from '../diagnosis/allowed.ts';
import { hasRealData, readColumns, realData } from '../real-data.ts';
import { laterScores, type LaterScores } from './against-ridge.ts';
import { driftingPlant, YEAR_ROWS } from './drifting-plant.ts';
import { SENSOR_CASES, type SensorCase } from './sensor-cases.ts';

const PLANTS = 24;
/** The work on the method takes its seeds from 0. */
const FIRST_SEED = 8000;
const MOST_BELOW = 0.03;

function onSharedSet({ file, target, inputs, trained, rows }: SensorCase): LaterScores {
  const { times, column } = readColumns(realData('sensors', file));
  const signal = (name: string): Signal => ({
    name,
    unit: null,
    times: times.subarray(0, rows),
    values: column(name).subarray(0, rows),
  });
  return laterScores({ target: signal(target), inputs: inputs.map(signal) }, times[trained]);
}

/** `auto` against ridge regression on unlagged inputs, both from the inputs alone. */
export function benchSensorDrift(): BenchRow[] {
  const simulated = indexes(FIRST_SEED, FIRST_SEED + PLANTS).map((seed) => {
    const plant = driftingPlant(seed, seed % 2 === 0 ? 6 : 1);
    return laterScores(plant, plant.inputs[0].times[YEAR_ROWS]);
  });
  const shared = hasRealData ? Object.values(SENSOR_CASES).map(onSharedSet) : [];
  const leads = (scores: LaterScores[]): number[] => scores.map(({ auto, ridge }) => auto - ridge);
  return Object.entries({ 'drifting plants': simulated, 'shared sets': shared })
    .filter(([, scores]) => scores.length > 0)
    .map(([name, scores]) => {
      const [usual, least] = [median(leads(scores)), Math.min(...leads(scores))].map((lead) =>
        lead.toFixed(2),
      );
      const behind = leads(scores).filter((lead) => !(lead >= -MOST_BELOW)).length;
      return allowed(
        `Of ${scores.length} ${name}, R2 over ${MOST_BELOW} below ridge (median lead ${usual}, least ${least})`,
        behind,
        0,
        'cases',
      );
    });
}

import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { indexes } from '../../src-main/engines/numerics/sequences.ts';
import type { SensorData } from '../../src-main/engines/sensors/sensor-data.ts';
import { around, between, eitherSign } from '../diagnosis/kinds/ranges.ts';
import { wander } from '../diagnosis/kinds/signals.ts';

const HOUR_MS = 3_600_000;
const START = Date.UTC(2024, 0, 1);
const INPUTS = 7;
export const YEAR_ROWS = 4000;

/**
 * Two years of a plant that does not stay as it was. Load and weather move all its inputs, instruments drift, the
 * quality is curved in the load, and fouling that no input shows moves it. The quality is measured every `every` rows.
 */
export function driftingPlant(seed: number, every: number): SensorData {
  const random = createRandom(seed);
  const times = Float64Array.from(indexes(0, 2 * YEAR_ROWS), (k) => START + 2 * HOUR_MS * k);
  const wandering = (spread: number, rows: number): Float64Array => {
    const signal = wander(random, spread, rows);
    return times.map((_, k) => signal(k + 1e6));
  };
  const [phase, shift] = [between(random, 0, 2 * Math.PI), between(random, -0.8, 0.8)];
  const factors = [
    wandering(1, 15).map((value, k) => value + (k < YEAR_ROWS ? 0 : shift)),
    wandering(0.5, 20).map((value, k) => value + 1.2 * Math.sin(phase + (2 * Math.PI * k) / YEAR_ROWS)),
    wandering(1, 40),
  ];
  const inputs = indexes(0, INPUTS).map((i) => {
    const loadings = factors.map((_, factor) => (i % factors.length === factor ? 1 : 0.4 * random.normal()));
    const [drift, own] = [wandering(around(random, 0.15, 2.5), 1500), wandering(around(random, 0.12), 3)];
    const values = times.map(
      (_, k) =>
        20 + drift[k] + own[k] + factors.reduce((total, factor, j) => total + loadings[j] * factor[k], 0),
    );
    return { name: `u${i + 1}`, unit: null, times, values };
  });
  const slopes = factors.map(() => eitherSign(random) * around(random, 0.7));
  const [bend, product] = [between(random, -0.35, 0.35), between(random, -0.3, 0.3)];
  const [fouling, noise] = [wandering(around(random, 0.45), around(random, 700)), around(random, 0.25)];
  const rows = indexes(0, times.length).filter((k) => k % every === 0);
  const values = Float64Array.from(rows, (k) => {
    const [load, weather, feed] = factors.map((factor) => factor[k]);
    const curved = bend * load ** 2 + product * load * weather;
    return (
      50 +
      slopes[0] * load +
      slopes[1] * weather +
      slopes[2] * feed +
      curved +
      fouling[k] +
      noise * random.normal()
    );
  });
  return {
    inputs,
    target: { name: 'y', unit: null, times: Float64Array.from(rows, (k) => times[k]), values },
  };
}

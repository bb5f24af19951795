import { createRandom } from '../../src-main/engines/numerics/random.ts';
import { csvFile } from './actions.ts';

/** Its meter is ten times as noisy as it says. */
export const OVERCONFIDENT_TANK = `name: Tank
timeUnit: min
step: 1
states:
  level: { next: 0.9 * level + 2, initial: 20, variance: 1, unit: m }
outputs:
  LI1: { value: level }
processNoise: [0.04]
measurementNoise: [0.0025]
`;

/** A tank under a feed of 2. It ends now, or it would be stale. If `sampled`, every 50th row has the true level. */
export function tankFile(rows, { sampled = false } = {}) {
  const random = createRandom(1);
  const now = 1000 * Math.floor(Date.now() / 1000);
  let level = 20;
  const lines = Array.from({ length: rows }, (_, row) => {
    level = 0.9 * level + 2 + 0.2 * random.normal();
    const time = new Date(now - 60_000 * (rows - 1 - row)).toISOString();
    return [time, level + 0.5 * random.normal(), ...(sampled ? [row % 50 === 0 ? level : ''] : [])];
  });
  return csvFile('tank.csv', [`time,LI1 [m]${sampled ? ',level.LAB [m]' : ''}`, ...lines].join('\n'));
}

import type { DataRecord } from '../../../src-main/engines/models/model.ts';
import { createRandom } from '../../../src-main/engines/numerics/random.ts';

/** Two tanks in series, fed through an equal-percentage valve. Only the second level is measured. */
const nextLevels = ([upper, lower]: number[], opening: number) => [
  upper + 0.25 * 8 ** (opening / 100) - 0.6 * Math.sqrt(upper),
  lower + 0.6 * Math.sqrt(upper) - 0.8 * Math.sqrt(lower),
];

export function tankRun(rows: number, seed: number, noise = 0.02, start = [1.5, 1]) {
  const random = createRandom(seed);
  const times = new Float64Array(rows).map((_, row) => 30_000 * row);
  const truth: DataRecord = { times, inputs: times.slice(), measured: times.slice() };
  for (let row = 0, levels = start, opening = 50; row < rows; row++) {
    if (row % 12 === 0) opening = 100 * random.uniform();
    [truth.inputs[row], truth.measured[row]] = [opening, levels[1]];
    levels = nextLevels(levels, opening);
  }
  return {
    truth,
    seen: { ...truth, measured: truth.measured.map((level) => level + noise * random.normal()) },
  };
}

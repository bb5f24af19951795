import { decimate, lowPass } from '../../../src-main/engines/numerics/filters.ts';
import { orthonormalBasis, residualFrom } from '../../../src-main/engines/numerics/orthonormal-basis.ts';
import { indexes } from '../../../src-main/engines/numerics/sequences.ts';
import { centre, standardDeviation, thinned } from '../../../src-main/engines/numerics/statistics.ts';
import type { SimulatedLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Plant } from './random-process.ts';

const ORDER = 3;
/** As the logarithm of the ratio of two errors, and as that times the number of points. */
const LEAST_GAIN = { each: 0.06, inAll: 20 };

/** The process's response to a valve's movement. */
function respond({ process, secondLagSeconds }: Plant, position: Float64Array): Float64Array {
  const lagged = lowPass(lowPass(centre(position), secondLagSeconds), process.timeConstantSeconds ?? 1e5);
  const delay = 1 + Math.round(process.delaySeconds);
  return lagged.map((_, k) => lagged[Math.max(0, k - delay)]);
}

/**
 * Whether knowing the stem's true position helps to predict PV. If it does not, nobody could find the fault from these
 * data, and the loop would only teach that healthy-looking loops stick. This looks at the truth, never at a diagnosis.
 */
export function stemShowsInPv(
  plant: Plant,
  { pv, op, sp, position }: SimulatedLoop,
  stride: number,
): boolean {
  const signals = [pv, respond(plant, op), respond(plant, position), sp].map((values) =>
    thinned(values, Math.floor(values.length / stride)),
  );
  return [1, 3, 9].some((multiple) => {
    const [own, free, stem, setPoint] = signals.map((values) => {
      const blocks = decimate(values, multiple);
      return indexes(0, ORDER + 1).map((lag) => centre(blocks.subarray(ORDER - lag, blocks.length - lag)));
    });
    const [now, ...past] = own;
    if (now.length < 80) return false;
    const errorWith = (response: Float64Array[]): number =>
      standardDeviation(
        residualFrom(orthonormalBasis([...past, ...setPoint, ...free.slice(1), ...response]), now),
      ) ** 2;
    const gain = Math.log(errorWith(free.slice(0, 1)) / errorWith(stem));
    return gain > Math.max(LEAST_GAIN.each, LEAST_GAIN.inAll / now.length);
  });
}

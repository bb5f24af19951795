import type { LoopRecord } from '../../../src-main/engines/loops/loop-record.ts';
import type { SimulatedLoop } from '../../../src-main/engines/loops/simulation/simulate-loop.ts';
import type { Stiction } from '../../../src-main/engines/loops/simulation/sticky-valve.ts';
import type { Draw } from './draw.ts';
import { drawLogger } from './logging.ts';
import type { Plant } from './random-process.ts';
import type { TrueCause } from './random-scenario.ts';

/** A simulated loop as a historian would export it, with the truth about it. */
export interface SimulatedCase {
  record: LoopRecord;
  cause: TrueCause;
  stiction: Stiction | null;
  /** What a positioner would have logged. */
  position: Float64Array;
}

export function logCase(
  { cause, plant, stiction }: Pick<SimulatedCase, 'cause' | 'stiction'> & { plant: Plant },
  loop: SimulatedLoop,
  stride: number,
  draw: Draw,
): SimulatedCase {
  const log = drawLogger(stride, cause !== 'quantisation' && cause !== 'sensor', draw);
  const [gain, offset] = [draw.spread(0.01, 100), draw.between(0, 500)];
  const inUnits = (values: Float64Array): Float64Array => log(values).map((value) => offset + gain * value);
  const isReversed = draw.chance(0.4);
  const inPercent = (values: Float64Array): Float64Array =>
    log(values).map((value) => (isReversed ? 100 - value : value));
  const record: LoopRecord = {
    startTime: 0,
    stepSeconds: stride * plant.secondsPerStep,
    type: draw.chance(0.6) ? plant.type : 'unknown',
    pv: inUnits(loop.pv),
    op: inPercent(loop.op),
    sp: draw.chance(0.1) ? null : inUnits(loop.sp),
    position: null,
    manual: null,
    pvUnit: null,
    opUnit: '%',
  };
  return { record, cause, stiction, position: inPercent(loop.position) };
}

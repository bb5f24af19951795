import type { Stretch } from '../preparation/usable-stretch.ts';
import { findFrozen, findSpikes } from './faulty-sensor.ts';
import { findQuantisation } from './quantisation.ts';
import { findSaturation } from './saturation.ts';
import { findSeizure } from './seized-valve.ts';

export type SignalFault =
  /** `share`: of the samples. */
  | { kind: 'frozen-sensor' | 'spiking-sensor'; share: number }
  | { kind: 'saturation'; share: number; limit: 'upper' | 'lower' }
  /** `demand`: how far OP asked the valve to move, in percent. */
  | { kind: 'seized-valve'; demand: number }
  /** `step`: in PV's unit. */
  | { kind: 'quantisation'; step: number };

/** Faults that show in one signal by itself. Each would mislead the fits, so they are looked for first. */
export function findSignalFault(stretch: Stretch): SignalFault | null {
  return (
    findSeizure(stretch) ??
    findFrozen(stretch) ??
    findSpikes(stretch) ??
    findSaturation(stretch) ??
    findQuantisation(stretch)
  );
}

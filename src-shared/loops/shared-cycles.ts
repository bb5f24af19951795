import type { Cause, FindingName } from './findings.ts';

export interface GroupMember {
  /** `null` for a loop of a file. */
  id: number | null;
  name: string;
  /** As judged from the loop's own data alone, or as an engineer has overruled it. */
  cause: Cause;
  /** This and the next two are absent from a group that an earlier release stored. */
  finding?: FindingName;
  /** Its valve has yet to be tested. */
  isSuspected?: boolean;
  /** It is in the group on its data from before a repair. */
  isRepaired?: boolean;
  /** That repair was a retune. */
  isRetuned?: boolean;
  /** Why it ranks where it does. */
  reasons: string[];
}

/** Loops whose cycles are coherent. */
export interface CycleGroup {
  periodSeconds: number;
  /** The likely source first. */
  members: GroupMember[];
}

/** A loop's part in a cycle that several loops share. */
export interface SharedCycle {
  periodSeconds: number;
  /** Of the loops that share it, this one included. */
  size: number;
  source: Omit<GroupMember, 'reasons'>;
  isSource: boolean;
}

/** The spectral map has the same bands for every loop. Band `b` is centred on `periodOfBand(b)` seconds. */
const BANDS_PER_OCTAVE = 6;
export const periodOfBand = (band: number): number => 2 ** (band / BANDS_PER_OCTAVE);
export const bandOfPeriod = (seconds: number): number => BANDS_PER_OCTAVE * Math.log2(seconds);

export interface BandSpectrum {
  firstBand: number;
  /** Each band's share of the variance of PV, in whole percent. */
  percents: number[];
}

export interface SpectralRow {
  id: number;
  name: string;
  spectrum: BandSpectrum;
}

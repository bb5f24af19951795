import type { Samples, Series } from '../../../src-shared/series/tags.ts';

/** A text tag's values are indexes into `labels`. */
export interface InputSamples extends Samples {
  labels?: string[] | null;
}

export interface LabSamples extends Samples {
  /** When each result became known. NaN where that is not given. */
  reportedAt?: Float64Array;
}

export interface Signal extends InputSamples {
  name: string;
  unit: string | null;
}

/** The tags that a running condition names. */
export type ConditionTags = ReadonlyMap<string, Series>;

export interface SensorData {
  target: Signal & LabSamples;
  inputs: Signal[];
  conditionTags?: ConditionTags;
}

/** `inputs` has an entry for each of the sensor's. */
export interface RunData {
  inputs: InputSamples[];
  labs: LabSamples;
  conditionTags?: ConditionTags;
}

/** When a lab value can first be used: after the lab's delay, and not before it was reported. */
export const knownAtOf = ({ times, reportedAt }: LabSamples, index: number, labDelayMs: number): number =>
  Math.max(times[index] + labDelayMs, reportedAt?.[index] || -Infinity);

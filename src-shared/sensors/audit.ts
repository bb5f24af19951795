import type { Interval } from '../loops/control.ts';

/** What one input does to the estimate. A text tag has one of these for each of its values but the commonest. */
export interface InputEffect {
  input: string;
  unit: string | null;
  /** For a text tag: the value whose effect this is, and the one that it is measured from. */
  category: { label: string; against: string } | null;
  /** The settled change in the target for each unit of the input. 0 for an input that the sensor does not use. */
  gain: number;
  /** Of about 95 %. `null` where the data cannot tell this input from the others. */
  interval: Interval | null;
  /** Of the nearest first-order response, and the oldest value that is read. `null` for an input that is not used. */
  timing: { deadTimeMs: number; lagMs: number; reachMs: number } | null;
  /** For a nonlinear model: the settled estimate (y) over the input's range in training (x). */
  curve: { x: number[]; y: number[] } | null;
}

export interface Audit {
  /** The strongest first. */
  effects: InputEffect[];
  /** For a linear sensor: lines of text that give its estimate exactly, and a key to them. */
  equation: { lines: string[]; key: string } | null;
}

export const LEFT_OUT_REASONS = {
  'not-measured': 'Not a measurement: rejected, beyond a detection limit, or bad',
  'bad-period': 'In a bad period',
  stopped: 'The plant was not running',
  'no-inputs': 'Outside the times of the inputs',
  'bad-input': 'An input was bad or missing',
  'no-past': "Too soon after a start or a gap for the inputs' past",
  superseded: 'A later value fell in the same step',
  outlier: 'Rejected as an outlier',
} as const;

export interface LeftOutLab {
  time: number;
  value: number | null;
  reason: keyof typeof LEFT_OUT_REASONS;
  /** The input that is to blame. */
  input: string | null;
}

/** What moved an estimate between two times, in the target's unit. The parts add up to `change`. */
export interface EstimateChange {
  from: number;
  to: number;
  change: number;
  /** The largest first. */
  inputs: { input: string; change: number }[];
  /** By lab values. */
  bias: number;
  /** By inputs that act together, in a nonlinear model, and by a clamp. */
  together: number;
}

export const NOISE_SHAPES = ['diagonal', 'full'] as const;
export const SMOOTHERS = ['eks', 'uks', 'particle'] as const;
export const VARIANTS = ['direct', 'sensitivity', 'random', 'monte-carlo'] as const;

/** A small table of what a method found, ready to show. */
export interface FindingTable {
  title: string;
  columns: string[];
  /** Each starts with its name. */
  rows: [string, ...(number | string | null)[]][];
}

export interface TuningResult {
  /** The tuned model file. It is the one given, unchanged, if nothing better was found. */
  text: string;
  isImproved: boolean;
  /** What it did, in a sentence. */
  summary: string;
  processNoise: number[][];
  measurementNoise: number[][];
  /** Of the noises' entries, where the method gives them. Null for an entry that was held, or that the data cannot tell. */
  standardErrors?: { processNoise: (number | null)[][]; measurementNoise: (number | null)[][] };
  /** Those that it estimated. */
  parameters: { name: string; value: number; sd: number | null }[];
  /** Of the tuned model on the data that tuned it. Null if its filter breaks down there. */
  logLikelihood: number | null;
  iterations: number;
  /** The best so far, after each iteration. */
  curve: { of: 'log-likelihood' | 'cost'; values: number[] };
  tables: FindingTable[];
  warnings: string[];
}

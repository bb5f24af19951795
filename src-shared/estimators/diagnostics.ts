/** `unknown`: too few measurements to say. */
export type Consistency =
  'consistent' | 'overconfident' | 'too-cautious' | 'biased' | 'diverging' | 'unknown';

export interface FilterVerdict {
  consistency: Consistency;
  /** One sentence on what is so, and one on what to do. */
  headline: string;
  advice: string;
  /** Where a meter is at fault. With `disagree` the data cannot tell which of the suspects, which are outputs, it is. */
  meters?: { fault: 'drifted' | 'frozen' | 'disagree'; suspects: string[] };
}

/** Of one output's innovations, each divided by the deviation that the filter expected of it. */
export interface OutputDiagnostics {
  name: string;
  count: number;
  /** Left out by the gate. */
  gated: number;
  /** Near 0 and 1 for a consistent filter. */
  mean: number;
  deviation: number;
  /** At lags of 1, 2... measurements. White innovations stay within `whiteBound` of 0, 95 times in 100. */
  autocorrelation: number[];
  whiteBound: number;
  /** Counts in bins of equal width from -4 to 4. The outer two also take all that lies beyond. */
  histogram: number[];
  /** An even choice of at most some thousand. */
  times: number[];
  innovations: number[];
}

export interface Diagnostics {
  verdict: FilterVerdict;
  logLikelihood: number;
  /** The normalised innovation squared per measurement, near 1, with its 95 % chi-square bounds. Null with no measurement. */
  nis: { mean: number; lower: number; upper: number } | null;
  /** The same for segments of rows, each stamped with its end. `effectiveSize` is the least, for a particle filter. */
  stretches: { time: number; nis: number; lower: number; upper: number; effectiveSize: number | null }[];
  outputs: OutputDiagnostics[];
}

/** What the measurements can tell of a state. */
export interface Observability {
  state: string;
  /** `direct`: an output depends on it. `indirect`: seen through its effect on other states. */
  seen: 'direct' | 'indirect' | 'weak' | 'unseen';
  /** The share of its variance that the measurements remove, from 0 to 1. */
  share: number;
}

/** Where a filter broke down. There are no estimates from then on. */
export interface Divergence {
  time: number;
  state: string;
  message: string;
}

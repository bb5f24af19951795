import type { Consistency } from '../estimators/diagnostics.ts';

export const CONSISTENCY_NAMES: Record<Consistency, string> = {
  consistent: 'Consistent',
  overconfident: 'Overconfident',
  'too-cautious': 'Too cautious',
  biased: 'Biased',
  diverging: 'Diverging',
  unknown: 'Too early to say',
};

/** A 95 % band reaches this many standard deviations to either side. */
export const BAND_DEVIATIONS = 1.959964;

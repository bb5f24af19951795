export const FILTER_KINDS = ['kf', 'ekf', 'hybrid', 'ukf', 'enkf', 'ensrf', 'pf'] as const;
export type FilterKind = (typeof FILTER_KINDS)[number];

export const FILTER_NAMES: Record<FilterKind, string> = {
  kf: 'Kalman',
  ekf: 'Extended Kalman',
  hybrid: 'Hybrid extended Kalman',
  ukf: 'Unscented Kalman',
  enkf: 'Ensemble Kalman',
  ensrf: 'Square-root ensemble',
  pf: 'Particle',
};

/** These carry members or particles, and draw random numbers. */
export const isRandomFilter = (kind: FilterKind): boolean => ['enkf', 'ensrf', 'pf'].includes(kind);

import type { EstimatorVersion } from '../../src-shared/estimators/estimation.ts';

export function versionInUse(
  estimator: { version: number; versions: EstimatorVersion[] } | undefined,
): EstimatorVersion | undefined {
  return estimator?.versions.find(({ version }) => version === estimator.version);
}

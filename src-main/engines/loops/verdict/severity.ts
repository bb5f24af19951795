import type { Cause, Oscillation } from '../../../../src-shared/diagnosis.ts';

/** Above a healthy loop, below any that cycles. */
export const SEVERITY_OF_UNKNOWN = 0.1;
/** Stiction of this many percent counts as half of the worst. */
const SERIOUS_STICTION = 3;

/** A valve needs maintenance, tuning needs an engineer, and a disturbed loop is only a victim. */
export function severityOf(cause: Cause, cycle: Oscillation | undefined, percent: number | null): number {
  if (!cycle) return cause === 'none' ? 0 : SEVERITY_OF_UNKNOWN;
  if (cause === 'stiction') {
    const size = percent === null ? 0.5 : percent / (percent + SERIOUS_STICTION);
    return 0.65 + 0.25 * size + 0.1 * cycle.powerShare;
  }
  return (cause === 'tuning' ? 0.4 : 0.2) + 0.2 * cycle.powerShare;
}

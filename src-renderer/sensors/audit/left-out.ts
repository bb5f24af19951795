import type { LeftOutLab } from '../../../src-shared/sensors/audit.ts';
import type { TrainingReport } from '../../../src-shared/sensors/training.ts';

/** A report from release 0.1.0 lists only the outliers. */
export const leftOutInTraining = ({ leftOut, heldBack }: TrainingReport): LeftOutLab[] =>
  leftOut ?? heldBack.map((lab) => ({ ...lab, reason: 'outlier', input: null }));

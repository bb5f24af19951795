import type { LabResult, LabUse, SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import type { BiasRule } from '../../../src-shared/sensors/sensor-file.ts';

export const LAB_USE_LABELS: Record<LabUse, string> = {
  accepted: 'Accepted',
  outlier: 'Rejected',
  stopped: 'Not used: plant not running',
  'bad-input': 'Not checked: bad input',
  'no-past': 'Not checked: initialising',
  waiting: 'Not checked yet',
  'too-old': 'Not checked: too old',
};

/** What became of a typed result, to follow its value. */
export function describeLabUse(
  { use, input }: Pick<LabResult, 'use' | 'input'>,
  { isRunning, problem }: Pick<SensorSummary, 'isRunning' | 'problem'>,
  bias: BiasRule,
): string {
  const unchecked = (why: string): string => `is stored, but not checked: ${why}.`;
  switch (use) {
    case 'accepted':
      return bias.mode === 'off' ? 'is accepted. The bias update is off.' : 'is accepted.';
    case 'outlier':
      return 'is rejected: too far from the estimate to trust.';
    case 'stopped':
      return unchecked('the plant was not running then');
    case 'bad-input':
      return unchecked(`${input ?? 'an input'} was bad or missing then`);
    case 'no-past':
      return unchecked('the sensor was initialising then');
    case 'too-old':
      return unchecked('it is too old to move the estimate');
    case 'waiting':
      if (!isRunning) return unchecked('the sensor is paused');
      return unchecked(problem ? 'the sensor cannot run' : 'the inputs have not reached its time yet');
  }
}

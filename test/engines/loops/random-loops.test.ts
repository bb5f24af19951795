import { expect, test } from 'vitest';
import { diagnoseLoop } from '../../../src-main/engines/loops/diagnose-loop.ts';
import { randomLoop } from '../support/random-loops.ts';
import { isThorough } from '../../support/thorough.ts';

test.each(['none', 'stiction', ...(isThorough ? ['tuning', 'disturbance'] : [])])(
  'random loops whose fault is %s',
  (cause) => {
    const causes = Array.from(
      { length: 40 },
      (_, i) => diagnoseLoop(randomLoop(cause, i + 1).record).verdict.cause,
    );
    const count = (wanted) => causes.filter((found) => found === wanted).length;
    expect(count(cause)).toBeGreaterThanOrEqual(32);
    if (cause !== 'stiction') expect(count('stiction')).toBeLessThanOrEqual(1);
  },
);

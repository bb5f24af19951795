import type { PidSettings } from '../../../src-shared/loops/control.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopRecord } from '../loops/loop-record.ts';

export interface RetuneInput {
  /** The history to search, in parts, the latest first. Each is read once, and only what is of use is kept. */
  history: Iterable<LoopRecord>;
  /** What is known of the loop's health, an engineer's overrule included. Without it, the latest part is diagnosed. */
  verdict?: Verdict;
  /** The loop list's settings in the ideal form, with Kc as the control system shows it: not yet scaled by the span. */
  listed?: PidSettings;
  /** Settings that were recorded as applied, in engineering units, where the list holds no Kc. */
  applied?: PidSettings;
  /** For a master whose OP is in its slave's unit: the slave's span. */
  slaveSpan?: number;
  /** When the settings were last changed. Earlier data show the process, but not the present controller. */
  retunedAt?: number;
  /** Told the share done of the fitting, which follows the search. It may throw to cancel. */
  report?: (share: number) => void;
}

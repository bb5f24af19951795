import type { PidSettings } from './control.ts';
import type { ListedTuning } from './listed-tuning.ts';
import type { EngineerRecord } from './records.ts';
import type { Retune } from './retune.ts';

/** A retune, with what it takes to put it in words. */
export interface LoopRetune extends Retune {
  loop: string;
  pvUnit: string | null;
  opUnit: string | null;
}

/** Settings that an engineer has typed into a controller. Both sets are ideal, and in engineering units. */
export interface AppliedTuning {
  /** On the data's clock. */
  appliedAt: number;
  settings: PidSettings;
  /** `null` where they were not known. */
  previous: PidSettings | null;
  /** What it wrote in the loop list. Once the list says otherwise, the list holds. */
  listed: ListedTuning;
  /** What a withdrawal puts back. */
  replaced: ListedTuning & Pick<EngineerRecord, 'status' | 'repairedAt' | 'overrule'>;
}

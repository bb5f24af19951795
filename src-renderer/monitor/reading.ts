import { formatTime, isElapsed } from '../../src-shared/display/text.ts';
import type { IconName } from '../components/icons.ts';
import { ageText } from '../shell/age-text.ts';

/** What the monitor shows of anything that estimates. */
export interface Reading {
  /** A word or two. */
  state: string;
  icon: IconName;
  isAbnormal: boolean;
  /** The state in full, with what to do. */
  sentence: string;
  /** Null where no number may be shown. */
  figure: { value: string; band: string; isDoubtful: boolean } | null;
  unit: string | null;
  age: string;
}

/** As the sidebar tells it: by the clock, unless the data has no dates. */
export function ageOf(time: number, now: number): { text: string; ms: number; isAhead: boolean } {
  if (isElapsed(time)) return { text: `At ${formatTime(time)} elapsed`, ms: 0, isAhead: false };
  const { headline, isAbnormal } = ageText({ latest: time, importedAt: null }, now);
  return { text: headline, ms: now - time, isAhead: isAbnormal };
}

import type { LoopSummary } from '../loops/loops.ts';
import { STATUSES, type Work } from '../loops/records.ts';
import type { GroupMember } from '../loops/shared-cycles.ts';

export const WORK_DONE = { repair: 'repaired', retune: 'retuned' } as const satisfies Record<Work, string>;

/** A retuned loop is stored as repaired, which maintenance would read as work on its valve. */
export const SHOWN_STATUSES = [...STATUSES, WORK_DONE.retune] as const;
export type ShownStatus = (typeof SHOWN_STATUSES)[number];

export const shownStatus = ({ status, lastWork }: Pick<LoopSummary, 'status' | 'lastWork'>): ShownStatus =>
  status === 'repaired' ? WORK_DONE[lastWork] : status;

/** For a member that `isRepaired`. */
export const workOn = ({ isRetuned }: Pick<GroupMember, 'isRetuned'>): Work =>
  isRetuned ? 'retune' : 'repair';

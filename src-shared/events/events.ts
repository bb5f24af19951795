import type { FindingName } from '../loops/findings.ts';

export const EVENT_SOURCES = [
  'loop',
  'sensor',
  'estimator',
  'folder',
  'server',
  'plant',
  'output',
  'storage',
] as const;
export type EventSource = (typeof EVENT_SOURCES)[number];
/** A source has at most one lasting event of each kind. */
export type EventKind =
  | 'loop-fault'
  | 'finding-changed'
  | 'off-specification'
  | 'drift'
  | 'extrapolation'
  | 'stale'
  | 'retraining'
  | 'inconsistent'
  | 'diverged'
  | 'folder-fault'
  | 'disconnected'
  | 'bad-node'
  | 'wrong-clock'
  | 'feed-changed'
  | 'data-fault'
  | 'output-fault'
  | 'backup-fault'
  | 'retention-fault'
  | 'disk-space';

/** What exactly is wrong. A kind with only one fault is its own. */
export type Fault =
  | FindingName
  | 'above-limit'
  | 'below-limit'
  | 'drift'
  | 'extrapolation'
  | 'no-data'
  | 'bad-input'
  | 'frozen-input'
  | 'no-measurement'
  | 'cannot-run'
  | 'new-candidate'
  | 'cannot-retrain'
  | 'drifted-meter'
  | 'frozen-meter'
  | 'meters-disagree'
  | 'inconsistent'
  | 'diverged'
  | 'unreachable'
  | 'unreadable-file'
  | 'disconnected'
  | 'bad-node'
  | 'wrong-clock'
  | 'feed-changed'
  | 'frozen-data'
  | 'cannot-write'
  | 'disk-space';

/** One episode of one fault. It is raised once, lasts while the fault does, and is acknowledged. */
export interface PlantEvent {
  id: number;
  source: EventSource;
  sourceId: number;
  sourceName: string;
  kind: EventKind;
  /** `null` for an event from before faults were told apart. */
  fault: Fault | null;
  /** The tag at fault, or a folder's file, where that is part of what is wrong. */
  tag: string | null;
  message: string;
  /** In the data's time, or a folder's by the clock. `endedAt` is null while it lasts. */
  beganAt: number;
  endedAt: number | null;
  acknowledgedAt: number | null;
}

/** A thing that follows the data as it arrives, and raises events. */
export interface LiveSource {
  source: EventSource;
  id: number;
  name: string;
}

import type { EventKind, Fault, PlantEvent } from '../events/events.ts';

const KIND_TITLES: Record<EventKind, string> = {
  'loop-fault': 'Loop fault',
  'finding-changed': 'Finding changed',
  'off-specification': 'Off specification',
  drift: 'Drift',
  extrapolation: 'Extrapolation',
  stale: 'Stale data',
  retraining: 'Retraining',
  inconsistent: 'Inconsistent',
  diverged: 'Diverged',
  'folder-fault': 'Folder fault',
  disconnected: 'Not connected',
  'bad-node': 'Bad node',
  'wrong-clock': 'Wrong clock',
  'feed-changed': 'Tag read differently',
  'data-fault': 'Data fault',
  'output-fault': 'Output not written',
  'backup-fault': 'Backup fault',
  'retention-fault': 'Retention fault',
  'disk-space': 'Disk filling up',
};

const FAULT_TITLES: Partial<Record<Fault, string>> = {
  'no-data': 'Data stopped',
  'bad-input': 'Bad input',
  'frozen-input': 'Frozen input',
  'no-measurement': 'No measurement',
  'cannot-run': 'Cannot run',
  'new-candidate': 'New candidate',
  'cannot-retrain': 'Cannot retrain',
  unreachable: 'Folder unreachable',
  'unreadable-file': 'File not imported',
};

export const eventTitle = ({ kind, fault }: PlantEvent): string =>
  (fault && FAULT_TITLES[fault]) ?? KIND_TITLES[kind];

import type { ReadOptions } from '../api/methods/fields.ts';

/** What a file was read with, beyond its folder's own options. */
export interface FileReading {
  /** `null` for elapsed times. It has no name where the times come with their offset from UTC. */
  zone: { name: string | null; from: 'file' | 'folder' | 'remembered' | 'computer' } | null;
  /** The other choices that were taken from an earlier import of its layout. */
  remembered: ReadOptions;
}

export interface WatchedFileSummary {
  name: string;
  /** `waiting`: it has no rows yet, or is about to be read again. */
  state: 'imported' | 'waiting' | 'undone' | 'failed';
  problem: string | null;
  samples: number;
  warnings: string[];
  /** The time of the latest sample taken from it. */
  latest: number | null;
  /** An undo took some or all of its rows, which a retry brings back. */
  hasUndoneRows: boolean;
  /** `null` until it has been read. */
  reading: FileReading | null;
}

export interface WatchedFolder {
  id: number;
  path: string;
  options: ReadOptions;
  /** Why it could not be listed at the last look. */
  problem: string | null;
}

export interface WatchedFolderSummary extends WatchedFolder {
  /** The live demo plant writes into it. */
  isDemo: boolean;
  /** It came with a restore on screen, and is not read until it is added again. */
  isOnHold: boolean;
  fileCount: number;
  failedCount: number;
  /** Some of the files that failed, the few newest of the rest, and older ones with undone rows. */
  files: WatchedFileSummary[];
}

export interface DataAge {
  /** The latest sample's time. `null` if no sample has a date. */
  latest: number | null;
  /** `null` if there is no data. */
  importedAt: number | null;
}

/** A folder that the browser host lets a page see. Only the id can be handed back. */
export interface FolderEntry {
  id: string;
  name: string;
}

export interface FolderListing {
  /** `null` for the list of allowed roots. Its name is its whole path. */
  current: FolderEntry | null;
  /** `null` leads to the list of allowed roots. */
  parentId: string | null;
  folders: FolderEntry[];
  exportCount: number;
}

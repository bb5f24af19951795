import { createHash } from 'node:crypto';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { SourceFile } from '../../../import/plant-export.ts';
import type { StudyLocation } from './reading/study-files.ts';

/** All that the main thread knows of a study. Its numbers stay in the workers and on disk. */
export interface StudyHandle {
  location: StudyLocation;
  /** The study and the files that it names, which no export may replace. */
  inputs: SourceFile[];
  /** Of its content when it was opened. */
  key: string;
  /** Holds its saved state and its members' folders. */
  folder: string;
}

export class OpenStudies {
  readonly #handles = new Map<string, StudyHandle>();
  readonly #busyFolders = new Set<string>();

  add(handle: StudyHandle): string {
    const id = createHash('sha256').update(JSON.stringify(handle)).digest('hex');
    this.#handles.set(id, handle);
    return id;
  }

  get(id: string): StudyHandle {
    const handle = this.#handles.get(id);
    if (!handle) throw new InputError('That study is no longer open. Open it again.');
    return handle;
  }

  /** Two runs at once would overwrite each other's saved state. */
  async alone<T>(folder: string, run: () => Promise<T>): Promise<T> {
    if (this.#busyFolders.has(folder))
      throw new InputError('This study is already running. Wait for it, or cancel it.');
    this.#busyFolders.add(folder);
    try {
      return await run();
    } finally {
      this.#busyFolders.delete(folder);
    }
  }
}

import { rm } from 'node:fs/promises';

/** A page that lost its connection for a moment comes back well within this. */
export const ABANDONED_AFTER_MS = 60_000;

/** The copies that uploads left on disk. One can be as large as a plant's export, so none is kept for nothing. */
export class Uploads {
  readonly #paths = new Map<string, string>();
  #pages = 0;
  #abandoning: NodeJS.Timeout | undefined;

  add(id: string, path: string): void {
    this.#paths.set(id, path);
  }

  /** Does nothing for an id that is not an upload's, so it can never delete a user's own file. */
  async release(id: unknown): Promise<void> {
    const path = this.#paths.get(String(id));
    this.#paths.delete(String(id));
    // What cannot be deleted now goes with the scratch folder.
    if (path) await rm(path, { force: true }).catch(() => undefined);
  }

  pageOpened(): void {
    this.#pages++;
    clearTimeout(this.#abandoning);
  }

  /** With no page left, nobody holds the ids. */
  pageClosed(): void {
    if (--this.#pages > 0) return;
    const ids = [...this.#paths.keys()];
    this.#abandoning = setTimeout(
      () => ids.forEach((id) => void this.release(id)),
      ABANDONED_AFTER_MS,
    ).unref();
  }
}

import { randomUUID } from 'node:crypto';
import { readdir, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { FolderEntry, FolderListing } from '../../../src-shared/sources/watching.ts';
import { compareNames } from '../../../src-shared/display/name-order.ts';
import { isExportName } from '../../app/features/sources/folders/list-exports.ts';
import { askShare, folderError } from '../../app/runtime/files/share-access.ts';
import { isInside } from '../../app/runtime/files/is-inside.ts';

/** Lets a page walk the folders under the allowed roots. It gets an id for each, and can name no path. */
export class FolderBrowser {
  readonly #roots: string[];
  readonly #ids = new Map<string, string>();
  readonly #paths = new Map<string, string>();

  /** The roots are absolute paths. */
  constructor(roots: string[]) {
    this.#roots = [...new Set(roots)];
  }

  async list(id: unknown): Promise<FolderListing> {
    if (id === undefined || id === null) {
      const folders = this.#roots.map((root) => this.#entry(root, root));
      return { current: null, parentId: null, folders, exportCount: 0 };
    }
    const path = await this.pathOf(id);
    const entries = await ask(path, () => readdir(path, { withFileTypes: true }));
    const names: string[] = [];
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const isFolder = entry.isSymbolicLink()
        ? await leadsToFolder(join(path, entry.name))
        : entry.isDirectory();
      if (isFolder) names.push(entry.name);
    }
    names.sort(compareNames);
    return {
      current: this.#entry(path, path),
      parentId: this.#roots.includes(path) ? null : this.#entry(dirname(path), '').id,
      folders: names.map((name) => this.#entry(join(path, name), name)),
      exportCount: entries.filter((entry) => !entry.isDirectory() && isExportName(entry.name)).length,
    };
  }

  /** Refuses a link that leads out of the allowed roots. */
  async pathOf(id: unknown): Promise<string> {
    const path = this.#paths.get(String(id));
    if (path === undefined) throw new InputError('That folder is no longer listed. Choose it again.');
    const real = await ask(path, () => realpath(path));
    if (this.#roots.some((root) => isInside(root, real))) return path;
    // A root may itself be a link, or a drive letter for a share.
    for (const root of this.#roots) {
      const realRoot = await askShare(root, () => realpath(root)).catch(() => null);
      if (realRoot !== null && isInside(realRoot, real)) return path;
    }
    throw new InputError(`${path} leads outside the allowed folders. Allow it with "serve --allow-folder".`);
  }

  #entry(path: string, name: string): FolderEntry {
    const id = this.#ids.get(path) ?? randomUUID();
    this.#ids.set(path, id);
    this.#paths.set(id, path);
    return { id, name };
  }
}

function ask<T>(path: string, call: () => Promise<T>): Promise<T> {
  return askShare(path, call).catch((error: unknown) => {
    throw folderError(path, error);
  });
}

async function leadsToFolder(link: string): Promise<boolean> {
  const stats = await askShare(link, () => stat(link)).catch(() => null);
  return stats?.isDirectory() ?? false;
}

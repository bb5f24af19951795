import { appendFileSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openApp } from './app.ts';
import { scratchFolder } from './scratch.ts';

/** An app that watches a new folder. Nothing polls: the test calls `check`, and may move the clock on. */
export async function openWatching(options = {}) {
  const folder = join(scratchFolder(), 'exports');
  mkdirSync(folder);
  const opened = openApp();
  const { app } = opened;
  const { id } = await app.call('folders.add', { folderId: app.files.grant('read', folder).id, options });
  // File times are set here, since writes in quick succession can get the same one.
  let clock = Date.now() / 1000 - 3600;
  const changing = (change) => (name, content) => {
    change(join(folder, name), content);
    utimesSync(join(folder, name), ++clock, clock);
  };
  return {
    ...opened,
    id,
    folder,
    write: changing(writeFileSync),
    append: changing(appendFileSync),
    check: (laterMs = 0) => app.checkFolders({ now: Date.now() + laterMs }),
    state: async () => (await app.call('folders.list', {}))[0],
    imports: () => app.call('imports.list', {}),
  };
}

export const valuesOf = async (app, tag) =>
  (await app.call('tags.trend', { tags: [tag], pixels: 8000 }))[0].values;

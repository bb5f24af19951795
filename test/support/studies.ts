import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openApp } from './app.ts';
import { scratchFolder } from './scratch.ts';
import { FLOOD, floodText, scriptedFiles } from './study-files.ts';

export const isInstalled = (...programs) =>
  programs.every((program) => spawnSync('which', [program]).status === 0);

export { FLOOD };

/** A folder with `study.yaml`: the small flood with some parts changed. */
export function studyFolder(changes = {}, files = {}) {
  const folder = scratchFolder();
  const text = typeof changes === 'string' ? changes : floodText(changes);
  for (const [name, content] of Object.entries({ 'study.yaml': text, ...files }))
    writeFileSync(join(folder, name), content);
  return folder;
}

/** As the screen opens it. */
export async function openStudy(folder, { app } = openApp()) {
  const opened = await app.call('studies.open', {
    folderId: app.files.grant('read', folder).id,
    name: 'study.yaml',
  });
  const { studyId, consent } = opened;
  const run = (input = {}, job = {}) =>
    app.call('studies.run', { studyId, allowed: consent?.key, ...input }, job);
  const table = async (table) => {
    const path = join(scratchFolder(), 'table.csv');
    await app.call('studies.export', { studyId, table, fileId: app.files.grant('write', path).id });
    return readFileSync(path, 'utf8');
  };
  return { app, opened, run, table };
}

export const scriptedStudy = (...options) => studyFolder({}, scriptedFiles(...options));

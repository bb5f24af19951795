import { realpath } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../src-shared/api/errors.ts';
import { describeReadings } from '../../../../src-shared/display/folder-text.ts';
import { formatCount } from '../../../../src-shared/display/format.ts';
import type { WatchedFolder, WatchedFolderSummary } from '../../../../src-shared/sources/watching.ts';
import type { App } from '../../../app/app.ts';
import { addReadingCommand, type ReadingOptions } from '../options.ts';
import { iso } from '../tag-output.ts';
import { print } from '../terminal.ts';
import { withApp } from '../with-app.ts';

export function addWatch(program: Command): void {
  const watch = program.command('watch').description('import the exports that appear in folders');

  addReadingCommand(watch, 'add', 'watch a folder whenever Sightglass runs')
    .argument('<folder>')
    .action(async (path: string, options: ReadingOptions) => {
      const folder = await withApp(options, (app) => watchFolder(app, path, options));
      print(options, { folder }, () => [
        `${folder.path} is watched whenever Sightglass runs. "sightglass watch check" imports its files now.`,
      ]);
    });

  addReadingCommand(watch, 'remove', 'stop watching a folder; what was imported stays')
    .argument('<folder>')
    .action(async (path: string, options: ReadingOptions) => {
      const removed = await withApp(options, async (app) => {
        const folder = await watchedAt(app, path);
        await app.call('folders.remove', { id: folder.id });
        return folder.path;
      });
      print(options, { removed }, () => [`${removed} is no longer watched. What was imported stays.`]);
    });

  addReadingCommand(watch, 'list', 'list the watched folders, as they were at the last look').action(
    async (options: ReadingOptions) =>
      printFolders(options, await withApp(options, (app) => app.call('folders.list', {}))),
  );

  addReadingCommand(watch, 'check', 'import what is new in the watched folders, once').action(
    async (options: ReadingOptions) => {
      const folders = await withApp(options, async (app, { signal }) => {
        await app.checkFolders({ signal });
        await app.runScheduled({ signal });
        return app.call('folders.list', {});
      });
      printFolders(options, folders);
    },
  );

  addReadingCommand(watch, 'retry', 'read a file that failed, or whose import was undone, at the next look')
    .argument('<file>')
    .action(async (path: string, options: ReadingOptions) => {
      const file = basename(path);
      await withApp(options, async (app) =>
        app.call('folders.retry', { id: (await watchedAt(app, dirname(path))).id, file }),
      );
      print(options, { file }, () => [`${file} is read again at the next look.`]);
    });
}

export async function watchFolder(app: App, path: string, options: ReadingOptions): Promise<WatchedFolder> {
  // A known folder is not touched, so that a share that hangs cannot keep `serve --watch` from starting.
  const known = (await app.call('folders.list', {})).find((folder) => folder.path === resolve(path));
  if (known && !known.isOnHold)
    return app.call('folders.setOptions', { id: known.id, options: { ...known.options, ...options } });
  return app.call('folders.add', { folderId: app.files.grant('read', path).id, options });
}

async function watchedAt(app: App, path: string): Promise<WatchedFolder> {
  const folders = await app.call('folders.list', {});
  const at = (wanted: string): WatchedFolder | undefined => folders.find((folder) => folder.path === wanted);
  // The path as given comes first, since a share that hangs must still be removable.
  const folder = at(resolve(path)) ?? at(await realpath(path).catch(() => ''));
  if (!folder) throw new InputError(`${path} is not watched. "sightglass watch list" names those that are.`);
  return folder;
}

function printFolders(options: ReadingOptions, folders: WatchedFolderSummary[]): void {
  const withIsoTimes = folders.map((folder) => ({
    ...folder,
    files: folder.files.map((file) => ({ ...file, latest: file.latest === null ? null : iso(file.latest) })),
  }));
  print(options, { folders: withIsoTimes }, () =>
    folders.length === 0
      ? ['No folder is watched. Add one with "sightglass watch add FOLDER".']
      : folders.flatMap(({ path, fileCount, failedCount, problem, files }) => [
          `${path}: ${formatCount(fileCount, 'file')}${failedCount > 0 ? `, ${failedCount} failed` : ''}`,
          ...[problem, ...describeReadings(files), ...files.map((file) => file.problem)]
            .filter(Boolean)
            .map((text) => `  ${text}`),
        ]),
  );
}

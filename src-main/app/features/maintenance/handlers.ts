import type { HelpOutputs } from '../../../../src-shared/api/methods/help.ts';
import type { MaintenanceOutputs } from '../../../../src-shared/api/methods/maintenance.ts';
import type { StorageOutputs } from '../../../../src-shared/api/methods/storage.ts';
import { inspectBackup } from '../../../historian/backup/read-backup.ts';
import { planUndo } from '../../../historian/imports/undo-import.ts';
import { planDeletion } from '../../../historian/tags/delete-tags.ts';
import { writeTextFile } from '../../../import/write-file.ts';
import { productVersion } from '../../../installation.ts';
import { shareWarning } from '../../runtime/files/network-share.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { readLog } from '../../runtime/log/log-file.ts';
import { describePlatform } from '../../runtime/log/log.ts';
import { restoreDatabase } from './restore-database.ts';
import { storageHandlers } from './storage-handlers.ts';
import { tasks } from './tasks.ts';

export const handlers: Handlers<keyof (MaintenanceOutputs & StorageOutputs & HelpOutputs)> = {
  ...storageHandlers,
  'imports.planUndo': ({ id }, services) => services.read((historian) => planUndo(historian, id)),
  'imports.undo': ({ id }, { ingest }, job) => ingest.store(tasks.undoStoredImport, id, job),
  'tags.rename': async (renaming, { ingest }, job) => {
    await ingest.store(tasks.renameStoredTag, renaming, job);
    return { name: renaming.name };
  },
  'tags.planDeletion': ({ tags }, services) => services.read((historian) => planDeletion(historian, tags)),
  'tags.delete': ({ tags }, { ingest }, job) => ingest.store(tasks.deleteStoredTags, tags, job),
  'database.contents': (_, services) => services.read((historian) => historian.contents()),
  'database.backUp': async ({ fileId }, services, job) => {
    const backup = services.files.resolve('write', fileId);
    return services.query(tasks.backUpDatabase, { database: services.database, backup }, job);
  },
  'database.inspectBackup': async ({ fileId }, { files }) => inspectBackup(files.resolve('read', fileId)),
  'database.restore': ({ fileId }, services, job) => restoreDatabase(services, fileId, job),

  'help.about': async (_, { database, log }) => ({
    version: productVersion(),
    platform: describePlatform(),
    database,
    log: log.path,
    warning: await shareWarning(database),
  }),
  'log.tail': async ({ lines }, { log }) => ({
    lines: readLog(log.path).split('\n').filter(Boolean).slice(-lines),
  }),
  'log.save': async ({ fileId }, { files, log }) =>
    writeTextFile(files.resolve('write', fileId), [readLog(log.path)]),
  'log.pageFault': async ({ message, stack }, { log }) => ({ message: log.fault('page', message, stack) }),
};

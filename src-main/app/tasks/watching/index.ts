import * as folderWrites from './folder-writes.ts';
import { importWatchedFile } from './import-watched-file.ts';

export const watchingComputeTasks = {};

export const watchingWriteTasks = { ...folderWrites, importWatchedFile };

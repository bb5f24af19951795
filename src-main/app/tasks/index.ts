import { diagnoseRecord, diagnoseStoredLoop, reviewLoop } from './diagnose.ts';
import { exportTags } from './export-tags.ts';
import { importFile } from './import-file.ts';
import { inspectFile } from './inspect-file.ts';
import { readFileLoops } from './read-file-loops.ts';
import { assignLoop, openDatabase, removeLoop, saveResults } from './small-writes.ts';
import { keepingComputeTasks, keepingWriteTasks } from './keeping/index.ts';
import { watchingComputeTasks, watchingWriteTasks } from './watching/index.ts';
import { writeDemoFile } from './write-demo-file.ts';

/** The work that runs off the main thread. Inputs and results are copied between threads. */
export const computeTasks = {
  diagnoseRecord,
  diagnoseStoredLoop,
  exportTags,
  inspectFile,
  readFileLoops,
  reviewLoop,
  writeDemoFile,
  ...watchingComputeTasks,
  ...keepingComputeTasks,
};

export const writeTasks = {
  assignLoop,
  importFile,
  openDatabase,
  removeLoop,
  saveResults,
  ...keepingWriteTasks,
  ...watchingWriteTasks,
};

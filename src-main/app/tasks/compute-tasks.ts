export { diagnoseStoredLoop, reviewLoop } from './diagnose.ts';
export { exportTags } from './export-tags.ts';
export { inspectFile } from './inspect-file.ts';
export { backUpDatabase, stageRestore } from './keeping/backups.ts';
export { readFileLoops } from './read-file-loops.ts';
export { diagnoseAndSign, groupLoops, groupStoredLoops, signStoredLoops } from './shared-cycles.ts';
export { writeDemoFile } from './write-demo-file.ts';
export { gatherLoopPage, writeOverviewFile, writeReportFile } from './reports.ts';

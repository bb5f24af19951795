import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { installation } from '../../installation.ts';
import { addBackup } from './commands/backup.ts';
import { addCalculate } from './commands/calculate.ts';
import { addDelete } from './commands/delete.ts';
import { addDiagnose } from './commands/diagnose.ts';
import { addEstimate } from './commands/estimate.ts';
import { addExport } from './commands/export.ts';
import { addFit } from './commands/fit.ts';
import { addIdentify } from './commands/identify.ts';
import { addImport } from './commands/import.ts';
import { addImports } from './commands/imports.ts';
import { addInspect } from './commands/inspect.ts';
import { addLoops } from './commands/loops.ts';
import { addMatch } from './commands/match.ts';
import { addOutputs } from './commands/outputs.ts';
import { addRename } from './commands/rename.ts';
import { addReport } from './commands/report.ts';
import { addRestore } from './commands/restore.ts';
import { addRetune } from './commands/retune.ts';
import { addSensorPredict } from './commands/sensor-predict.ts';
import { addSensorTrain } from './commands/sensor-train.ts';
import { addServe } from './commands/serve.ts';
import { addSimulate } from './commands/simulate.ts';
import { addSource } from './commands/source.ts';
import { addStorage } from './commands/storage.ts';
import { addTags } from './commands/tags.ts';
import { addTune } from './commands/tune.ts';
import { addUndo } from './commands/undo.ts';
import { addWatch } from './commands/watch.ts';

function addSensor(program: Command): void {
  const sensor = program
    .command('sensor')
    .description('train a soft sensor on a file, or run one over a file');
  addSensorTrain(sensor);
  addSensorPredict(sensor);
}

export function buildProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(installation.packageFile, 'utf8')) as Record<
    string,
    string
  >;
  const program = new Command('sightglass').description(description).version(version).exitOverride();
  for (const add of [
    addImport,
    addInspect,
    addTags,
    addCalculate,
    addExport,
    addLoops,
    addDiagnose,
    addRetune,
    addReport,
    addSensor,
    addSimulate,
    addEstimate,
    addTune,
    addFit,
    addIdentify,
    addMatch,
    addImports,
    addUndo,
    addRename,
    addDelete,
    addBackup,
    addRestore,
    addStorage,
    addOutputs,
    addWatch,
    addSource,
    addServe,
  ])
    add(program);
  return program;
}

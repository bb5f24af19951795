import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { installation } from '../../installation.ts';
import { addCalculate } from './commands/calculate.ts';
import { addDiagnose } from './commands/diagnose.ts';
import { addEstimate } from './commands/estimate.ts';
import { addExport } from './commands/export.ts';
import { addFit } from './commands/fit.ts';
import { addIdentify } from './commands/identify.ts';
import { addImport } from './commands/import.ts';
import { addInspect } from './commands/inspect.ts';
import { addLoops } from './commands/loops.ts';
import { maintenanceCommands } from './commands/maintenance.ts';
import { addMatch } from './commands/match.ts';
import { addReport } from './commands/report.ts';
import { addRetune } from './commands/retune.ts';
import { addSensor } from './commands/sensor.ts';
import { addServe } from './commands/serve.ts';
import { addSimulate } from './commands/simulate.ts';
import { addSource } from './commands/source.ts';
import { addTags } from './commands/tags.ts';
import { addTune } from './commands/tune.ts';
import { watchingCommands } from './commands/watching.ts';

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
    ...maintenanceCommands,
    ...watchingCommands,
    addSource,
    addServe,
  ])
    add(program);
  return program;
}

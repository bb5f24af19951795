import type { Method } from './inputs.ts';
import type { CalculatedTagOutputs } from './methods/calculated-tags.ts';
import type { DemoOutputs } from './methods/demo.ts';
import type { EstimatorOutputs } from './methods/estimators.ts';
import type { EventOutputs } from './methods/events.ts';
import type { GroupOutputs } from './methods/groups.ts';
import type { HelpOutputs } from './methods/help.ts';
import type { JobOutputs } from './methods/jobs.ts';
import type { LoopListOutputs } from './methods/loop-list.ts';
import type { LoopOutputs } from './methods/loops.ts';
import type { MaintenanceOutputs } from './methods/maintenance.ts';
import type { OutputFolderOutputs } from './methods/output-folder.ts';
import type { RecordOutputs } from './methods/records.ts';
import type { ReportOutputs } from './methods/reports.ts';
import type { ReservoirOutputs } from './methods/reservoir.ts';
import type { RetuneOutputs } from './methods/retune.ts';
import type { SensorOutputs } from './methods/sensors.ts';
import type { ServerOutputs } from './methods/servers.ts';
import type { SourceOutputs } from './methods/sources.ts';
import type { StorageOutputs } from './methods/storage.ts';
import type { SuggestionOutputs } from './methods/suggestions.ts';
import type { TagOutputs } from './methods/tags.ts';
import type { TuningOutputs } from './methods/tuning.ts';

/** Every output survives JSON: no typed arrays, no NaN. */
type Outputs = SourceOutputs &
  ServerOutputs &
  TagOutputs &
  CalculatedTagOutputs &
  LoopOutputs &
  LoopListOutputs &
  SuggestionOutputs &
  ReportOutputs &
  RecordOutputs &
  RetuneOutputs &
  GroupOutputs &
  DemoOutputs &
  MaintenanceOutputs &
  StorageOutputs &
  OutputFolderOutputs &
  HelpOutputs &
  JobOutputs &
  SensorOutputs &
  EventOutputs &
  ReservoirOutputs &
  EstimatorOutputs &
  TuningOutputs;

export type Output<M extends Method> = Outputs[M];

import type { z } from 'zod';
import { calculatedTagInputs } from './methods/calculated-tags.ts';
import { demoInputs } from './methods/demo.ts';
import { estimatorInputs } from './methods/estimators.ts';
import { eventInputs } from './methods/events.ts';
import { groupInputs } from './methods/groups.ts';
import { helpInputs } from './methods/help.ts';
import { jobInputs } from './methods/jobs.ts';
import { loopListInputs } from './methods/loop-list.ts';
import { loopInputs } from './methods/loops.ts';
import { maintenanceInputs } from './methods/maintenance.ts';
import { outputFolderInputs } from './methods/output-folder.ts';
import { recordInputs } from './methods/records.ts';
import { reportInputs } from './methods/reports.ts';
import { reservoirInputs } from './methods/reservoir.ts';
import { retuneInputs } from './methods/retune.ts';
import { sensorInputs } from './methods/sensors.ts';
import { serverInputs } from './methods/servers.ts';
import { sourceInputs } from './methods/sources.ts';
import { storageInputs } from './methods/storage.ts';
import { suggestionInputs } from './methods/suggestions.ts';
import { tagInputs } from './methods/tags.ts';
import { tuningInputs } from './methods/tuning.ts';

/** The input of every method of the API. The handler table checks each call against it, once. */
export const inputs = {
  ...sourceInputs,
  ...serverInputs,
  ...tagInputs,
  ...calculatedTagInputs,
  ...loopInputs,
  ...loopListInputs,
  ...suggestionInputs,
  ...reportInputs,
  ...recordInputs,
  ...retuneInputs,
  ...groupInputs,
  ...demoInputs,
  ...maintenanceInputs,
  ...storageInputs,
  ...outputFolderInputs,
  ...sensorInputs,
  ...eventInputs,
  ...reservoirInputs,
  ...estimatorInputs,
  ...tuningInputs,
  ...jobInputs,
  ...helpInputs,
};

export type Method = keyof typeof inputs;
export type Input<M extends Method> = z.input<(typeof inputs)[M]>;
export type CheckedInput<M extends Method> = z.output<(typeof inputs)[M]>;

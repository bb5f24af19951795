import { z } from 'zod';
import { filterSettings } from '../../estimators/settings.ts';
import type { TuningReport } from '../../estimators/tuning-report.ts';
import { tuningRequest } from '../../estimators/tuning-request.ts';
import type { TuningResult } from '../../estimators/tuning.ts';
import { bindings, data, runsWhen } from './estimators.ts';
import { fileId, readOptions, seed } from './fields.ts';

export const tuningInputs = {
  /** Each file is one run. Only identification needs no model. */
  'files.tune': z.object({
    modelId: fileId.optional(),
    fileIds: z.array(fileId).min(1),
    outId: fileId,
    options: readOptions.default({}),
    /** The filter that will run the tuned model. */
    settings: filterSettings.prefault({}),
    request: tuningRequest,
    seed,
  }),
  /**
   * Tunes on the earlier rows, judges on the later ones, and stores nothing. A calibration column is a tag, and
   * simulated data need none. Identification reads the model's names if there is a text, and otherwise tags.
   */
  'estimators.tune': z.object({
    text: z.string().optional(),
    bindings: bindings.default([]),
    runsWhen,
    data,
    settings: filterSettings.prefault({}),
    request: tuningRequest,
  }),
};

export interface TuningOutputs {
  'files.tune': TuningResult;
  'estimators.tune': TuningReport;
}

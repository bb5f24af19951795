import { z } from 'zod';
import type { EstimateChange, LeftOutLab } from '../../sensors/audit.ts';
import type {
  CandidateTrial,
  LabResult,
  RetrainingSchedule,
  SensorSummary,
  SensorVersion,
  VersionComparison,
} from '../../sensors/monitoring.ts';
import {
  biasRule,
  FITTED_METHODS,
  limits as specification,
  type BiasRule,
} from '../../sensors/sensor-file.ts';
import { recipe, type InputSuggestion, type TrainingReport } from '../../sensors/training.ts';
import { fileId, id, nothing, range, readOptions, seed, tagName } from './fields.ts';

const name = z.string().trim().min(1, 'A sensor needs a name.').max(200);
const dataFiles = { fileId, labFileId: fileId.optional(), options: readOptions.default({}) };

export const sensorInputs = {
  /** Without inputs, every other numeric tag of the file is one. */
  'files.trainSensor': z.object({
    ...dataFiles,
    outId: fileId,
    recipe: recipe.partial({ inputs: true }),
    seed,
  }),
  'files.predict': z.object({
    ...dataFiles,
    sensorId: fileId,
    outId: fileId,
    labDelayMs: z.number().nonnegative().optional(),
  }),
  'sensors.suggest': z.object({ target: tagName, range: range.optional() }),
  /** Stores nothing. The app keeps the latest few trainings until it closes. */
  'sensors.train': z.object({ recipe, seed }),
  /** With an id, the candidate becomes that sensor's next version, and the sensor stays paused or running, with its bias rule. */
  'sensors.deploy': z.object({
    trainingId: z.string(),
    method: z.enum(FITTED_METHODS),
    id: id.optional(),
    name,
    specification,
  }),
  'sensors.list': nothing,
  'sensors.get': z.object({ id }),
  'sensors.change': z.object({
    id,
    specification: specification.optional(),
    bias: biasRule.optional(),
    isRunning: z.boolean().optional(),
    /** Null turns scheduled retraining off. */
    retrainEveryMs: z.number().positive().nullable().optional(),
  }),
  /** Its tags and the typed lab values stay. */
  'sensors.remove': z.object({ id }),
  'sensors.labs': z.object({ id, range: range.optional() }),
  /** `time` is when the sample was taken. It replaces a value at that time. Returns once the sensor has run. */
  'sensors.addLab': z.object({ id, time: z.number(), value: z.number() }),
  'sensors.removeLab': z.object({ id, time: z.number() }),
  'sensors.leftOut': z.object({ id }),
  'sensors.explain': z.object({ id, spanMs: z.number().positive() }),
  'sensors.compare': z.object({ id, range: range.optional() }),
  'sensors.trials': z.object({ id }),
  /** A candidate version is thereby promoted. */
  'sensors.useVersion': z.object({ id, version: id }),
  'sensors.export': z.object({ id, fileId }),
  'sensors.import': z.object({ fileId, name: name.optional() }),
};

export interface SensorOutputs {
  'files.trainSensor': TrainingReport;
  'files.predict': {
    rows: number;
    /** Null where the file has no target. */
    r2: number | null;
    rmse: number | null;
    /** The share of the target's values that lie in the prediction interval. */
    coverage: number | null;
    /** How many lab values were rejected as outliers. */
    heldBack: number;
    warnings: string[];
  };
  /** Strongest first. */
  'sensors.suggest': InputSuggestion[];
  'sensors.train': { trainingId: string; report: TrainingReport };
  'sensors.deploy': { id: number };
  'sensors.list': SensorSummary[];
  /** Newest version first. */
  'sensors.get': SensorSummary & {
    bias: BiasRule;
    retraining: RetrainingSchedule | null;
    versions: SensorVersion[];
  };
  'sensors.change': null;
  'sensors.remove': null;
  /** The latest 2,000 of the range, oldest first. */
  'sensors.labs': LabResult[];
  'sensors.addLab': Pick<LabResult, 'isHeldBack' | 'use' | 'input'>;
  'sensors.removeLab': null;
  /** Among the latest 2,000 lab values since the training of the version in use. Oldest first. */
  'sensors.leftOut': LeftOutLab[];
  /** Over the span that ends at the latest estimate. Null if that has no value. */
  'sensors.explain': EstimateChange | null;
  'sensors.compare': VersionComparison;
  /** Newest first. */
  'sensors.trials': CandidateTrial[];
  'sensors.useVersion': null;
  'sensors.export': null;
  'sensors.import': { id: number };
}

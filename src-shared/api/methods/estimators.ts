import { z } from 'zod';
import type { Diagnostics, Divergence, Observability } from '../../estimators/diagnostics.ts';
import type {
  EstimationReport,
  EstimatorSummary,
  EstimatorVersion,
  Simulation,
} from '../../estimators/estimation.ts';
import type { FilterKind } from '../../estimators/filter-kinds.ts';
import type { ModelProblem, ModelSpec, ModelTemplate } from '../../estimators/model.ts';
import { filterSettings } from '../../estimators/settings.ts';
import { fileId, id, nothing, range, readOptions, seed, tagName } from './fields.ts';

const text = z.string();
const name = z.string().trim().min(1, 'An estimator needs a name.').max(200);
export const bindings = z.array(
  z.object({ name: z.string(), tag: tagName.nullable(), constant: z.number().optional() }),
);
/** A condition on tags. Each stretch in which it holds is one run, from the model's initial state. */
export const runsWhen = z.string().trim().min(1).optional();
/** The version that the caller saw in use. If another is in use by now, the change is refused. */
const replaces = id.optional();
const steps = z.int().min(1).max(1_000_000);

/** The historian's tags, or a noisy simulation of the model itself, in which only the inputs' bindings count. */
export const data = z.discriminatedUnion('from', [
  z.object({ from: z.literal('tags'), range: range.optional() }),
  z.object({ from: z.literal('simulation'), steps, seed }),
]);

export const estimatorInputs = {
  'files.simulate': z.object({
    modelId: fileId,
    fileId: fileId.optional(),
    outId: fileId,
    options: readOptions.default({}),
    untilMs: z.number().positive().optional(),
    noise: z.boolean().default(false),
    seed,
  }),
  'files.estimate': z.object({
    modelId: fileId,
    fileId,
    outId: fileId,
    options: readOptions.default({}),
    settings: filterSettings,
    smooth: z.boolean().default(false),
    horizon: z.int().min(1).max(10_000).default(1),
  }),
  'models.templates': nothing,
  'models.check': z.object({ text }),
  'models.open': z.object({ fileId }),
  'models.save': z.object({ fileId, text }),
  'models.simulate': z.object({ text, bindings, steps, noise: z.boolean().default(false), seed }),
  /** Runs the filters side by side, and stores nothing. */
  'estimators.run': z.object({
    text,
    bindings,
    runsWhen,
    data,
    filters: z.array(filterSettings).min(1).max(7),
    smooth: z.boolean().default(false),
  }),
  /** With an id, it becomes that estimator's next version, and a paused one stays paused. */
  'estimators.deploy': z.object({
    id: id.optional(),
    name,
    text,
    bindings,
    settings: filterSettings,
    runsWhen,
    replaces,
    note: z.string().max(200).optional(),
  }),
  'estimators.list': nothing,
  'estimators.get': z.object({ id }),
  /** Of its latest rows. */
  'estimators.diagnostics': z.object({ id }),
  'estimators.change': z.object({ id, isRunning: z.boolean() }),
  /** Starts again from the model's initial state at the newest data, as after a divergence or for a new batch. */
  'estimators.restart': z.object({ id }),
  'estimators.useVersion': z.object({ id, version: id, replaces }),
  /** Its tags stay. */
  'estimators.remove': z.object({ id }),
};

export interface EstimatorOutputs {
  /** `problem` says why it ended early. The file is written all the same, as it is after a divergence. */
  'files.simulate': { rows: number; problem: string | null; warnings: string[] };
  'files.estimate': {
    rows: number;
    filter: FilterKind;
    diagnostics: Diagnostics;
    divergence: Divergence | null;
    warnings: string[];
  };
  'models.templates': ModelTemplate[];
  /** `model` is null if there are problems. */
  'models.check': { problems: ModelProblem[]; model: (ModelSpec & { isLinear: boolean }) | null };
  'models.open': { text: string };
  'models.save': null;
  'models.simulate': Simulation;
  'estimators.run': EstimationReport[];
  'estimators.deploy': { id: number };
  'estimators.list': EstimatorSummary[];
  /** Newest version first. */
  'estimators.get': EstimatorSummary & { versions: EstimatorVersion[] };
  /** `visibility` is the observability of each state. */
  'estimators.diagnostics': { diagnostics: Diagnostics; visibility: Observability[] };
  'estimators.change': null;
  'estimators.restart': null;
  'estimators.useVersion': null;
  'estimators.remove': null;
}

import { InputError } from '../../../src-shared/api/errors.ts';
import type { Binding } from '../../../src-shared/estimators/estimation.ts';
import { FILTER_KINDS, type FilterKind } from '../../../src-shared/estimators/filter-kinds.ts';
import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import { keepInside } from '../../charts/view.ts';
import { readNumber } from '../../components/read-number.ts';
import type { CheckedModel } from '../editor/use-model-check.ts';
import {
  bindingRows,
  boundExtent,
  isMeasured,
  readBindings,
  type BindingRow,
  type Tags,
} from './bindings.ts';
import type { Draft } from './draft.ts';

const MILLION = 1_000_000;

export interface RunRequest {
  text: string;
  bindings: Binding[];
  runsWhen?: string;
  data: { from: 'tags'; range?: TimeRange } | { from: 'simulation'; steps: number; seed: number };
  filters: FilterSettings[];
  smooth: boolean;
}

export const isEnsemble = (kind: FilterKind): boolean => kind === 'enkf' || kind === 'ensrf';

/** Why a filter cannot run this model, if it cannot. */
export function whyUnfit(kind: FilterKind, { isLinear, isContinuous }: CheckedModel): string | null {
  if (kind === 'kf' && !isLinear) return 'Needs a linear model';
  return kind === 'hybrid' && !isContinuous ? 'Needs a continuous model' : null;
}

/** Until the user chooses, those that the model says drift. */
export const trackedIn = ({ track }: Draft, { parameters }: CheckedModel): string[] =>
  parameters
    .filter(({ name, drift }) => track?.includes(name) ?? drift !== undefined)
    .map(({ name }) => name);

export function chosenFilters(draft: Draft, model: CheckedModel): FilterKind[] {
  const chosen = FILTER_KINDS.filter((kind) => draft.filters?.includes(kind) && !whyUnfit(kind, model));
  if (chosen.length > 0 || draft.filters?.length === 0) return chosen;
  return [model.isLinear && trackedIn(draft, model).length === 0 ? 'kf' : 'ekf'];
}

export const sourceOf = ({ source }: Draft, rows: BindingRow[]): 'tags' | 'simulation' =>
  isMeasured(rows) ? (source ?? 'tags') : 'simulation';

function readCount(text: string, what: string, least: number): number {
  const count = Number(text.replace(/[,\s](?=\d{3}\b)/g, ''));
  if (Number.isInteger(count) && count >= least && count <= MILLION) return count;
  throw new InputError(`${what} must be a whole number from ${least} to 1,000,000.`);
}

function readFactor(text: string, what: string, most: number): number | undefined {
  if (!text.trim()) return undefined;
  const factor = readNumber(text, what);
  if (factor >= 1 && factor <= most) return factor;
  throw new InputError(`${what} must be a number from 1 to ${most}, or blank.`);
}

export const readSteps = ({ steps }: Draft): number => readCount(steps, 'The number of steps', 1);

function readSettings(filter: FilterKind, draft: Draft, model: CheckedModel): FilterSettings {
  const [size, what] =
    filter === 'pf' ? [draft.particles, 'particles'] : [isEnsemble(filter) ? draft.members : '', 'members'];
  return {
    filter,
    members: size.trim() ? readCount(size, `The number of ${what}`, 2) : undefined,
    inflation: isEnsemble(filter) ? (readFactor(draft.inflation, 'The inflation', 2) ?? 1) : 1,
    gate: readFactor(draft.gate, 'The gate', 1000),
    track: trackedIn(draft, model),
    seed: draft.seed,
  };
}

/** Throws an InputError at the first field that will not do. */
export function readRequest(draft: Draft, model: CheckedModel, tags: Tags): RunRequest {
  const rows = bindingRows(draft, model, tags);
  const bindings = readBindings(rows);
  const filters = chosenFilters(draft, model).map((kind) => readSettings(kind, draft, model));
  if (filters.length === 0) throw new InputError('Tick at least one filter.');
  const data: RunRequest['data'] =
    sourceOf(draft, rows) === 'tags'
      ? { from: 'tags', range: draft.range ? keepInside(draft.range, boundExtent(rows, tags)) : undefined }
      : { from: 'simulation', steps: readSteps(draft), seed: draft.seed };
  return {
    text: draft.text,
    bindings,
    runsWhen: draft.runsWhen || undefined,
    data,
    filters,
    smooth: draft.smooth,
  };
}

import { InputError } from '../../../src-shared/api/errors.ts';
import type { Binding } from '../../../src-shared/estimators/estimation.ts';
import type { ModelSpec } from '../../../src-shared/estimators/model.ts';
import type { TagSummary, TimeRange } from '../../../src-shared/series/tags.ts';
import { parseNumber, questionOn } from '../../components/read-number.ts';
import type { Draft } from './draft.ts';

export type Tags = Map<string, TagSummary>;

/** An input or an output of the model, and what feeds it. */
export interface BindingRow {
  isInput: boolean;
  text: string;
  binding: Binding;
  problem?: string;
}

function readRow(name: string, isInput: boolean, text: string, tags: Tags): BindingRow {
  const typed = tags.has(text) ? text : text.trim();
  const row = { isInput, text, binding: { name, tag: null } };
  if (tags.has(typed)) return { ...row, binding: { name, tag: typed } };
  if (!typed) return isInput ? { ...row, problem: `Give ${name} a tag or a number.` } : row;
  const constant = parseNumber(typed);
  if (isInput && Number.isFinite(constant)) return { ...row, binding: { name, tag: null, constant } };
  const question = isInput ? questionOn(typed) : undefined;
  return { ...row, problem: question ?? `There is no tag of numbers named “${typed}”.` };
}

/** What the user typed counts first, then a tag of the same name, then the template's value. */
export function bindingRows(draft: Draft, { inputs, outputs }: ModelSpec, tags: Tags): BindingRow[] {
  const [typed, usual] = [new Map(draft.typed), new Map(draft.usual)];
  const row = (name: string, isInput: boolean): BindingRow =>
    readRow(name, isInput, typed.get(name) ?? (tags.has(name) ? name : (usual.get(name) ?? '')), tags);
  return [...inputs.map((name) => row(name, true)), ...outputs.map(({ name }) => row(name, false))];
}

export function readBindings(rows: BindingRow[]): Binding[] {
  const problem = rows.find((row) => row.problem)?.problem;
  if (problem) throw new InputError(`${problem} See Tags, beside the model.`);
  return rows.map(({ binding }) => binding);
}

export const isMeasured = (rows: BindingRow[]): boolean =>
  rows.some(({ isInput, binding }) => !isInput && binding.tag !== null);

/** All the time that the bound tags cover. */
export function boundExtent(rows: BindingRow[], tags: Tags): TimeRange {
  const bound = rows.flatMap(({ binding }) => tags.get(binding.tag ?? '') ?? []);
  return { from: Math.min(...bound.map(({ from }) => from)), to: Math.max(...bound.map(({ to }) => to)) };
}

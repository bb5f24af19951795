import type { Binding, EstimatorVersion } from '../../../src-shared/estimators/estimation.ts';
import type { FilterKind } from '../../../src-shared/estimators/filter-kinds.ts';
import type { ModelTemplate } from '../../../src-shared/estimators/model.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';

/** Pairs, since a model may call something `constructor`. */
type TextByName = [name: string, text: string][];

/** The form of an estimator in the making, as typed. It is plain JSON. Null means "as suits the model". */
export interface Draft {
  text: string;
  /** The text as last opened or saved, to tell whether there are edits to lose. */
  keptText: string;
  /** A tag's name or a number, for each input and output that the user has set. */
  typed: TextByName;
  /** A template's values for its inputs. */
  usual: TextByName;
  runsWhen: string;
  source: 'tags' | 'simulation' | null;
  range: TimeRange | null;
  steps: string;
  filters: FilterKind[] | null;
  members: string;
  particles: string;
  inflation: string;
  gate: string;
  track: string[] | null;
  smooth: boolean;
  seed: number;
}

export const emptyDraft = (): Draft => ({
  text: '',
  keptText: '',
  typed: [],
  usual: [],
  runsWhen: '',
  source: null,
  range: null,
  steps: '500',
  filters: null,
  members: '',
  particles: '',
  inflation: '',
  gate: '',
  track: null,
  smooth: false,
  seed: 1,
});

/** With the editor's line ends, so that it does not count as edited. */
export function freshText(written: string): Pick<Draft, 'text' | 'keptText'> {
  const text = written.replace(/\r\n?/g, '\n');
  return { text, keptText: text };
}

export const isEdited = ({ text, keptText }: Draft): boolean => text.trim() !== '' && text !== keptText;

export const templateDraft = ({ text, inputs, steps }: ModelTemplate): Draft => ({
  ...emptyDraft(),
  ...freshText(text),
  usual: inputs.map(({ name, value }) => [name, String(value)]),
  steps: String(steps),
});

export const typedBindings = (bindings: Binding[]): TextByName =>
  bindings.map(({ name, tag, constant }) => [name, String(tag ?? constant ?? '')]);

export function versionDraft({ text, bindings, settings, runsWhen = '' }: EstimatorVersion): Draft {
  const { filter, members = '', inflation, gate = '', track, seed } = settings;
  return {
    ...emptyDraft(),
    ...freshText(text),
    typed: typedBindings(bindings),
    runsWhen,
    filters: filter ? [filter] : null,
    [filter === 'pf' ? 'particles' : 'members']: String(members),
    inflation: inflation === 1 ? '' : String(inflation),
    gate: String(gate),
    track: [...track],
    seed,
  };
}

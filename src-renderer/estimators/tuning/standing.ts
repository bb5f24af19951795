import type { EstimatorConfiguration } from '../../../src-shared/estimators/estimation.ts';
import type { TuningReport } from '../../../src-shared/estimators/tuning-report.ts';
import type { TuningInput } from './tuning-form.ts';

type Configuration = Pick<TuningInput, keyof EstimatorConfiguration>;

export interface FinishedTuning {
  input: TuningInput;
  output: TuningReport;
}

/** `changed` names what keeps it from being applied or undone. */
export type Standing = { state: 'unchanged' | 'ready' | 'applied' } | { state: 'outdated'; changed: string };

function partsOf({ text, bindings = [], settings = {}, runsWhen }: Configuration): Record<string, unknown> {
  const { filter, members, inflation, seed, gate, track = [] } = settings;
  return {
    model: text,
    tags: bindings.map(({ name, tag, constant }) => [name, tag ?? constant]).sort(),
    filter: [filter, members, inflation, seed],
    gate,
    'tracked parameters': track.toSorted(),
    'running condition': runsWhen,
  };
}

export function differences(a: Configuration, b: Configuration): string[] {
  const [left, right] = [partsOf(a), partsOf(b)];
  return Object.keys(left).filter((part) => JSON.stringify(left[part]) !== JSON.stringify(right[part]));
}

export const tunedConfiguration = ({ input, output }: FinishedTuning): EstimatorConfiguration => ({
  text: output.result.text,
  bindings: output.bindings,
  settings: output.settings,
  runsWhen: input.runsWhen,
});

/** Worked out from the configuration alone, so that it holds after a reload. */
export function standingOf(tuning: FinishedTuning, current: Configuration): Standing {
  const tuned = tunedConfiguration(tuning);
  if (tuned.text === tuning.input.text) return { state: 'unchanged' };
  const isTunedText = current.text === tuned.text;
  const changed = differences(current, isTunedText ? tuned : tuning.input);
  if (changed.length === 0) return { state: isTunedText ? 'applied' : 'ready' };
  return { state: 'outdated', changed: new Intl.ListFormat('en-GB').format(changed) };
}

import type { Input } from '../../../src-shared/api/inputs.ts';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { FilterVerdict } from '../../../src-shared/estimators/diagnostics.ts';
import type { Binding } from '../../../src-shared/estimators/estimation.ts';
import type { ModelSpec } from '../../../src-shared/estimators/model.ts';
import type { NOISE_SHAPES, SMOOTHERS, VARIANTS } from '../../../src-shared/estimators/tuning.ts';

export type TuningInput = Input<'estimators.tune'>;
type Request = TuningInput['request'];

/** What the user has to tune with. */
export type Means = 'data' | 'calibration' | 'parameters' | 'no-model';

/** The model to tune, and what is known of it. */
export interface Subject {
  model: ModelSpec;
  bindings: Binding[];
  /** The parameters that its filter estimates as it runs. */
  tracked: string[];
  isSimulated: boolean;
  verdict: FilterVerdict | undefined;
}

/** Null leaves the choice to the method. */
export interface TuningForm {
  means: Means;
  shape: (typeof NOISE_SHAPES)[number] | null;
  fixed: string[];
  initialState: boolean;
  prefer: { expression: string; tag: string }[];
  parameters: string[];
  parameterMethod: 'fit' | 'parameter-covariance';
  smoother: (typeof SMOOTHERS)[number];
  variant: (typeof VARIANTS)[number];
  states: number | null;
}

/** Of a simulation all outputs are measured, and of plant data those with a tag. */
export const measuredOutputs = ({ model, bindings, isSimulated }: Subject): string[] =>
  model.outputs.map(({ name }) => name).filter((name) => isSimulated || hasTag(bindings, name));

const hasTag = (bindings: Binding[], name: string): boolean =>
  bindings.some((binding) => binding.name === name && binding.tag !== null);

/** A constant input tells nothing of the plant. */
export const varyingInputs = ({ model, bindings }: Subject): string[] =>
  model.inputs.filter((name) => hasTag(bindings, name));

/** Throws an InputError at the first field that will not do. */
export function readTuningRequest(form: TuningForm, subject: Subject): Request {
  const { model } = subject;
  if (form.means === 'no-model') {
    const [inputs, outputs] = [varyingInputs(subject), measuredOutputs(subject)];
    return { method: 'identify', inputs, outputs, states: form.states ?? undefined };
  }
  if (form.means === 'calibration') return { method: 'preferential', prefer: readPreferences(form, subject) };
  // The model may have been edited since a box was ticked.
  const among = (named: { name: string }[], ticked: string[]): string[] =>
    ticked.filter((each) => named.some(({ name }) => name === each));
  if (form.means === 'data') {
    const fixed = among([...model.states, ...model.outputs], form.fixed);
    return { method: 'em', shape: form.shape ?? undefined, fixed, initialState: form.initialState };
  }
  const parameters = among(model.parameters, form.parameters);
  if (parameters.length === 0) throw new InputError('Tick at least one parameter.');
  return form.parameterMethod === 'fit'
    ? { method: 'fit', parameters, smoother: form.smoother }
    : { method: 'parameter-covariance', parameters, variant: form.variant };
}

function readPreferences(
  { prefer }: TuningForm,
  { isSimulated }: Subject,
): { expression: string; column?: string }[] {
  const named = prefer.filter(({ expression }) => expression.trim());
  if (named.length === 0) throw new InputError('Name at least one state that matters.');
  return named.map(({ expression, tag }) => {
    if (isSimulated) return { expression };
    if (tag.trim()) return { expression, column: tag.trim() };
    throw new InputError(`Choose the tag that holds the calibration samples of ${expression}.`);
  });
}

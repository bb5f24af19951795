import { measuredOutputs, type Means, type Subject, type TuningForm } from './tuning-form.ts';

export interface Suggestion {
  form: TuningForm;
  /** What was seen that speaks for the form's means. */
  reason: string;
}

/** Unbound tags that are named after a state: `cS`, `cS.LAB`, `lab_cS`, `true_cS`. */
function calibrationTags({ model, bindings }: Subject, tags: string[]): TuningForm['prefer'] {
  const free = tags.filter((tag) => !bindings.some((binding) => binding.tag === tag));
  const bare = (tag: string): string => tag.replace(/^(true|lab)[._ ]|[._ ](true|lab)$/i, '');
  return model.states.flatMap(({ name }) => {
    const tag = free.find((candidate) => bare(candidate) === name);
    return tag === undefined ? [] : { expression: name, tag };
  });
}

export function suggestTuning(subject: Subject, tags: string[]): Suggestion {
  const { model, verdict, tracked, isSimulated } = subject;
  const found = isSimulated ? [] : calibrationTags(subject, tags);
  const uncertain = model.parameters
    .filter(({ name, sd }) => sd && !tracked.includes(name))
    .map(({ name }) => name);
  const isBiased = verdict?.consistency === 'biased';
  const measured = measuredOutputs(subject);
  const unmeasured = model.states.find(
    (state) =>
      !model.outputs.some(({ name, expression }) => measured.includes(name) && expression === state.name),
  );

  const suggest = (means: Means, reason: string): Suggestion => ({
    reason,
    form: {
      ...{ means, shape: null, fixed: [], initialState: true, states: null },
      prefer: found.length > 0 ? found : [{ expression: (unmeasured ?? model.states[0]).name, tag: '' }],
      parameters: uncertain,
      parameterMethod: isBiased || uncertain.length === 0 ? 'fit' : 'parameter-covariance',
      ...{ smoother: 'uks', variant: 'sensitivity' },
    },
  });
  if (found.length > 0)
    return suggest(
      'calibration',
      `${found[0].tag} looks like calibration samples of ${found[0].expression}.`,
    );
  if (isBiased && model.parameters.length > tracked.length)
    return suggest(
      'parameters',
      'The filter is biased, which points to a wrong parameter and not to the noise.',
    );
  if (verdict?.consistency === 'too-cautious')
    return suggest('data', 'The filter is too cautious, which points to too much noise in the model.');
  if (uncertain.length > 0)
    return suggest('parameters', `The model gives an sd for ${uncertain.join(', ')}.`);
  return suggest('data', 'No untracked parameter has an sd, and no spare tag is named after a state.');
}

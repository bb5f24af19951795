import type { ModelSpec } from '../../../../src-shared/estimators/model.ts';
import { noiseForm, parameterNoiseForm } from './noise-form.ts';
import { yamlText } from './yaml-text.ts';

/** A file that reads back to the same spec. */
export function writeModel(spec: ModelSpec): string {
  const dynamics = spec.isContinuous ? 'rate' : 'next';
  return yamlText({
    name: spec.name,
    timeUnit: spec.timeUnit,
    step: spec.step,
    integrator: spec.integrator === 'auto' ? undefined : spec.integrator,
    parameters: byName(spec.parameters, ({ value, sd, min, max, drift }) =>
      (sd ?? min ?? max ?? drift) === undefined ? value : { value, sd, min, max, drift },
    ),
    inputs: spec.inputs.length > 0 ? spec.inputs : undefined,
    let: byName(spec.lets, ({ expression }) => expression),
    states: byName(spec.states, ({ expression, initial, variance, min, max, unit }) => ({
      [dynamics]: expression,
      ...{ initial, variance, min, max, unit },
    })),
    outputs: byName(spec.outputs, ({ expression, unit, period }) => ({ value: expression, unit, period })),
    processNoise: noiseForm(spec.processNoise),
    measurementNoise: noiseForm(spec.measurementNoise),
    parameterNoise: spec.parameterNoise && parameterNoiseForm(spec.parameterNoise),
  });
}

function byName<Item extends { name: string }>(
  items: Item[],
  form: (item: Item) => unknown,
): Map<string, unknown> | undefined {
  return items.length > 0 ? new Map(items.map((item) => [item.name, form(item)])) : undefined;
}

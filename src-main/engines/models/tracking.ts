import { InputError } from '../../../src-shared/api/errors.ts';
import type { ModelSpec, StateSpec } from '../../../src-shared/estimators/model.ts';
import { didYouMean } from '../expressions/nearest-name.ts';

/** The sd of a parameter that gives none, as a share of its value. */
const DEFAULT_SPREAD = 0.1;
/** One that gives no drift wanders by one sd in this many steps. */
const STEPS_TO_WANDER = 10_000;

/** State augmentation: the parameters as states that stand still but for their random walk. */
export function trackedStates(spec: ModelSpec, track: string[]): (StateSpec & { drift: number })[] {
  return [...new Set(track)].map((name) => {
    const parameter = spec.parameters.find((known) => known.name === name);
    if (!parameter) throw notAParameter(spec, name);
    const { value, min, max, sd = DEFAULT_SPREAD * Math.abs(value) || 1 } = parameter;
    const { drift = sd ** 2 / STEPS_TO_WANDER } = parameter;
    return {
      name,
      expression: spec.isContinuous ? '0' : name,
      initial: value,
      variance: sd ** 2,
      min,
      max,
      drift,
    };
  });
}

export function notAParameter({ parameters }: ModelSpec, name: string): InputError {
  const names = parameters.map((parameter) => parameter.name);
  const otherwise = names.length > 0 ? `Choose from ${names.join(', ')}.` : 'Add it under "parameters".';
  return new InputError(`The model has no parameter "${name}". ${didYouMean(name, names) ?? otherwise}`);
}

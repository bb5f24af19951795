import type { Model } from './model.ts';

/** `undefined` for what is no angle. */
export type Period = number | undefined;

/** From 0 up to the period. */
export function wrapped(value: number, period: Period): number {
  if (period === undefined) return value;
  const rest = value - period * Math.floor(value / period);
  return rest === period ? 0 : rest;
}

/** `a - b`, for angles the short way round. */
export const difference = (a: number, b: number, period: Period): number =>
  period === undefined ? a - b : a - b - period * Math.round((a - b) / period);

export const outputPeriods = ({ spec }: Model): Period[] => spec.outputs.map(({ period }) => period);

export const hasAngles = (model: Model): boolean =>
  outputPeriods(model).some((period) => period !== undefined);

/** A state is an angle if outputs that simply equal it all say so. Another that counts whole turns makes it none. */
export function statePeriods(model: Model): Period[] {
  return model.states.map((_, state) => {
    const periods = new Set(
      outputPeriods(model).filter((_, output) => model.measuredStates[output] === state),
    );
    return periods.size === 1 ? [...periods][0] : undefined;
  });
}

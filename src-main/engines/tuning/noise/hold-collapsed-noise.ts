import { formatNumber } from '../../../../src-shared/display/format.ts';
import type { Model } from '../../models/model.ts';
import { noiseOf } from '../../models/noise.ts';

/**
 * A tracked parameter's drift can stand in for a state's noise, whose likeliest value is then next to 0, and would
 * make that state's band too narrow. This sets each such variance to the most that the data allow, two standard
 * errors up, though to no more than was given. Returns those states.
 */
export function holdCollapsedNoise(
  model: Model,
  standardErrors: (number | null)[][],
): { name: string; warning: string }[] {
  const { spec, states, processNoise } = model;
  if (states.length === spec.states.length) return [];
  const given = noiseOf(spec.processNoise).covariance;
  return spec.states.flatMap(({ name }, i) => {
    const [at, error] = [i * (states.length + 1), standardErrors[i][i] ?? 0];
    const likeliest = processNoise.covariance[at];
    const held = Math.min(given[i * (spec.states.length + 1)], likeliest + 2 * error);
    if (error <= likeliest || held <= likeliest) return [];
    processNoise.covariance[at] = held;
    const most = likeliest + 2 * error;
    const outcome =
      held < most
        ? `It is left at the given ${formatNumber(held, 2)}. If that is a guess, the band of ${name} may be too narrow.`
        : `It is held at ${formatNumber(held, 2)}, so that the band of ${name} is not too narrow.`;
    const warning = `Process noise of ${name} cannot be told from the tracked parameters' drift: anything up to ${formatNumber(most, 2)} fits. ${outcome}`;
    return { name, warning };
  });
}

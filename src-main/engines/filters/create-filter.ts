import { InputError } from '../../../src-shared/api/errors.ts';
import type { FilterKind } from '../../../src-shared/estimators/filter-kinds.ts';
import type { FilterSettings } from '../../../src-shared/estimators/settings.ts';
import type { Model } from '../models/model.ts';
import type { RandomStream } from '../numerics/random-stream.ts';
import { EnsembleFilter } from './ensemble/ensemble-filter.ts';
import type { Filter } from './filter.ts';
import { GaussianFilter } from './gaussian/gaussian-filter.ts';
import { hybrid, tangent } from './gaussian/linearisation.ts';
import { unscented } from './gaussian/unscented.ts';
import { ParticleFilter } from './particle/particle-filter.ts';

const [USUAL_MEMBERS, USUAL_PARTICLES] = [100, 1000];

export const filterKindFor = (model: Model, { filter }: FilterSettings): FilterKind =>
  filter ?? (model.isLinear ? 'kf' : 'ekf');

/** N members span at most N - 1 directions, so such an ensemble claims to know the others exactly. */
export const isRankDeficient = (model: Model, { filter, members = USUAL_MEMBERS }: FilterSettings): boolean =>
  (filter === 'enkf' || filter === 'ensrf') && members <= model.states.length;

/** `history` is how many nodes to expect, for a filter that will smooth, and otherwise 0. */
export function createFilter(
  model: Model,
  settings: FilterSettings,
  stream: RandomStream,
  history: number,
): Filter {
  const kind = filterKindFor(model, settings);
  const { members, inflation } = settings;
  switch (kind) {
    case 'kf':
      if (!model.isLinear) {
        const cause =
          settings.track.length > 0 ? 'this one, with its tracked parameters, is not' : 'this one is not';
        throw new InputError(
          `The Kalman filter needs a linear model, and ${cause}. Choose the extended or the unscented filter.`,
        );
      }
      return new GaussianFilter(model, tangent(model), history);
    case 'ekf':
      return new GaussianFilter(model, tangent(model), history);
    case 'hybrid':
      if (!model.spec.isContinuous)
        throw new InputError(
          'The hybrid filter needs a model whose states have rates. Choose the extended filter.',
        );
      return new GaussianFilter(model, hybrid(model), history);
    case 'ukf':
      return new GaussianFilter(model, unscented(model), history);
    case 'enkf':
    case 'ensrf': {
      const options = {
        members: members ?? USUAL_MEMBERS,
        inflation,
        isSquareRoot: kind === 'ensrf',
        history,
      };
      return new EnsembleFilter(model, options, stream);
    }
    case 'pf':
      return new ParticleFilter(model, { members: members ?? USUAL_PARTICLES, history }, stream);
  }
}

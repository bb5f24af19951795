import type { Recipe } from '../../../../../src-shared/sensors/training.ts';
import { ALL_TIME } from '../../../../../src-shared/series/tags.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { StoredSensor } from '../../../../historian/sensors/sensor-store.ts';
import { labValues, LAST_LAB_SEARCH } from '../queries.ts';

export interface DueRetraining {
  id: number;
  /** The version in use, whose recipe this is. */
  version: number;
  recipe: Recipe;
  lastLabTime: number;
}

/** The schedule follows the lab values and not the clock: without new ones, there is nothing new to learn. */
export function dueRetraining(historian: Historian, sensor: StoredSensor): DueRetraining | null {
  const { id, version, retraining, isRunning, problem, outline, bias } = sensor;
  if (!retraining || !isRunning || problem !== null) return null;
  const lastLabTime = labValues(historian, sensor, ALL_TIME, LAST_LAB_SEARCH).at(-1)?.time;
  if (lastLabTime === undefined) return null;
  const { everyMs, triedAt } = retraining;
  // A try on a lab value with a wrong date, since undone, must not put the next one off for years.
  const isRecent = triedAt !== null && Math.abs(lastLabTime - triedAt) < everyMs;
  if (isRecent || lastLabTime - outline.training.to < everyMs) return null;
  const recipe = historian.sensorVersions.recipe(id, version);
  const range = recipe.range && { from: recipe.range.from, to: lastLabTime };
  return { id, version, lastLabTime, recipe: { ...recipe, range, bias } };
}

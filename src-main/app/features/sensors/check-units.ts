import { InputError } from '../../../../src-shared/api/errors.ts';
import type { Sensor } from '../../../../src-shared/sensors/sensor-file.ts';
import type { Historian } from '../../../historian/historian.ts';
import { compareUnits } from '../../../import/cells/compare-units.ts';

/** Throws for a tag that is surely in another unit than in training. Returns a warning for each that may be. */
export function checkUnits({ tags }: Historian, { inputs, target }: Sensor): string[] {
  return [...inputs, target].flatMap(({ name, unit: trained }) => {
    const stored = tags.findByAnyName(name)?.unit;
    if (!stored || !trained) return [];
    const verdict = compareUnits(stored, trained);
    const fact = `"${name}" is in ${stored}, but the sensor was trained on ${trained}.`;
    if (verdict === 'different')
      throw new InputError(
        `${fact} Import that tag in ${trained}, or train the sensor on this plant's data.`,
      );
    return verdict === 'unsure' ? `${fact} Unless these are one unit, its estimates are wrong.` : [];
  });
}

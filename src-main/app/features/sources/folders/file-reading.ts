import type { ReadOptions } from '../../../../../src-shared/api/methods/fields.ts';
import { ELAPSED_TIME_LIMIT } from '../../../../../src-shared/series/tags.ts';
import type { FileReading } from '../../../../../src-shared/sources/watching.ts';
import type { PlantExport } from '../../../../import/plant-export.ts';
import { Zone } from '../../../../import/time/zone.ts';

/** Where the zone and the other choices that a file was read with came from. */
export function readingOf(
  { options, recognised }: PlantExport,
  ofFolder: ReadOptions,
  latest: number | null,
): FileReading {
  const remembered = Object.fromEntries(
    Object.entries(options).filter(
      ([key]) => key !== 'timezone' && ofFolder[key as keyof ReadOptions] === undefined,
    ),
  );
  const told = recognised.find(({ label }) => label === 'Time zone')?.value;
  const isDated = latest !== null && latest >= ELAPSED_TIME_LIMIT;
  if (told === undefined) return { zone: isDated ? { name: null, from: 'file' } : null, remembered };
  // The importer adds a remark to a zone that the file states.
  const isStated = told !== new Zone(options.timezone).name;
  const chosenBy = ofFolder.timezone ? 'folder' : options.timezone ? 'remembered' : 'computer';
  return { zone: { name: told.split(',')[0], from: isStated ? 'file' : chosenBy }, remembered };
}

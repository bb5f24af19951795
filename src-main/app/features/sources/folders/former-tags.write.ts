import type { Historian } from '../../../../historian/historian.ts';
import type { ImportWriter } from '../../../../historian/imports/import-writer.ts';
import type { PlantExport } from '../../../../import/plant-export.ts';
import { listTags } from './list-tags.ts';

/** Whatever reads the tags that version 0.1 made of a folder's files must go on working. Returns the warnings. */
export function feedFormerTags(
  { tags, watches }: Historian,
  source: PlantExport,
  folderId: number,
  writer: ImportWriter,
): string[] {
  const isFedByFolder = (name: string): boolean => {
    const id = tags.findByAnyName(name)?.id;
    return (
      id !== undefined &&
      watches.hasFed(folderId, id) &&
      !source.tagNames.some((own) => tags.findByAnyName(own)?.id === id)
    );
  };
  const former = source.readFormerTags(isFedByFolder, (batch) => writer.write(batch));
  if (former.length === 0) return [];
  return [
    `This folder's files used to be read as ${listTags(former)}. Those tags go on getting their data until you delete them.`,
  ];
}

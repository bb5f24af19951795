import type { CheckedInput } from '../../../src-shared/api/inputs.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { SourceFile } from '../../import/plant-export.ts';
import type { FileGrants } from '../file-grants.ts';
import type { Job } from '../jobs/workers.ts';
import type { Services } from '../services.ts';
import type { DataFiles } from '../tasks/sensors/file-signals.ts';
import { changingSensors } from './run-sensors.ts';

export function dataFiles(
  files: FileGrants,
  { fileId, labFileId, options }: Pick<CheckedInput<'files.predict'>, 'fileId' | 'labFileId' | 'options'>,
): DataFiles {
  const labFile = labFileId === undefined ? undefined : files.resolve('read', labFileId);
  return { file: files.resolve('read', fileId), labFile, options };
}

export function outputFile(files: FileGrants, id: string, read: (SourceFile | undefined)[]): SourceFile {
  const out = files.resolve('write', id);
  if (read.some((file) => file?.path === out.path))
    throw new InputError(
      `${out.name} is one of the files to read, and would be lost. Write to another file.`,
    );
  return out;
}

export async function importSensor(
  services: Services,
  { fileId, name }: CheckedInput<'sensors.import'>,
  job: Job,
): Promise<{ id: number }> {
  const loaded = await services.workers.compute(
    'loadSensorFile',
    services.files.resolve('read', fileId),
    job,
  );
  const freeName = await services.read(({ sensors }) => {
    let free = loaded.name;
    for (let copy = 2; sensors.named(free); copy++) free = `${loaded.name} ${copy}`;
    return free;
  });
  const write = services.workers.write('deploySensor', { ...loaded, name: name ?? freeName });
  return { id: await changingSensors(services, write, job) };
}

import { join } from 'node:path';
import { InputError } from '../../../../src-shared/api/errors.ts';
import type { CheckedInput } from '../../../../src-shared/api/inputs.ts';
import type { OpenStudy, ReservoirOutputs } from '../../../../src-shared/api/methods/reservoir.ts';
import { STUDY_TABLES } from '../../../../src-shared/reservoir/study-tables.ts';
import { outputFile } from '../../runtime/files/output-file.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import type { Services } from '../../runtime/services.ts';
import type { Job } from '../../runtime/workers/workers.ts';
import { exampleStudy, listStudies, studyInFolder } from './find-studies.ts';
import { OpenStudies } from './open-studies.ts';
import type { StudyLocation } from './reading/study-files.ts';
import { runStudy } from './run-study.ts';
import type { StudyHome } from './studies.compute.ts';
import { tasks } from './tasks.ts';

const savedUnder = ({ database }: Services): string => `${database}.studies`;

async function locate({ files }: Services, input: CheckedInput<'studies.open'>): Promise<StudyLocation> {
  if ('example' in input) return exampleStudy(input.example);
  if ('fileId' in input) return { ...files.resolve('read', input.fileId), reach: 'nowhere' };
  return studyInFolder(files.resolve('read', input.folderId), input.name);
}

async function open(
  services: Services,
  location: StudyLocation,
  home: StudyHome,
  job: Job,
): Promise<OpenStudy> {
  const { handle, ...opened } = await services.workers.run(tasks.openStudy, { location, home }, job);
  return { studyId: services.stateOf(OpenStudies).add(handle), ...opened };
}

export const handlers: Handlers<keyof ReservoirOutputs> = {
  'studies.examples': (_, { workers }, job) => workers.run(tasks.listExampleStudies, undefined, job),
  'studies.inFolder': async ({ folderId }, { files }) => listStudies(files.resolve('read', folderId)),
  'studies.open': async (input, services, job) =>
    open(services, await locate(services, input), { under: savedUnder(services) }, job),
  'files.openStudy': async ({ fileId, outId }, services, job) => {
    const [file, out] = [services.files.resolve('follow', fileId), services.files.resolve('write', outId)];
    const opened = await open(services, { ...file, reach: 'anywhere' }, { folder: out.path }, job);
    // Found now, and not when the work is done.
    const { inputs } = services.stateOf(OpenStudies).get(opened.studyId);
    const lost = inputs.find(({ path }) =>
      STUDY_TABLES.some((table) => path === join(out.path, `${table}.csv`)),
    );
    if (lost)
      throw new InputError(
        `${lost.name} is one of the files to read, and would be lost. Write to another folder.`,
      );
    return opened;
  },
  'studies.run': async (input, services, job) => runStudy(services, input, job),
  'studies.saved': (_, services, job) =>
    services.workers.run(tasks.listSavedStudies, savedUnder(services), job),
  'studies.remove': ({ key }, services) => {
    const folder = join(savedUnder(services), key);
    return services
      .stateOf(OpenStudies)
      .alone(folder, () => services.workers.run(tasks.removeSavedStudy, folder));
  },
  'studies.map': async ({ studyId, ...plane }, services, job) =>
    services.workers.run(
      tasks.mapStudy,
      { handle: services.stateOf(OpenStudies).get(studyId), ...plane },
      job,
    ),
  'studies.export': async ({ studyId, fileId, table }, services, job) => {
    const { files, workers } = services;
    const handle = services.stateOf(OpenStudies).get(studyId);
    return workers.run(
      tasks.exportStudyTable,
      { handle, table, out: outputFile(files, fileId, handle.inputs) },
      job,
    );
  },
};

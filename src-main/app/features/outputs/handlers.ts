import type { OutputFolderOutputs } from '../../../../src-shared/api/methods/output-folder.ts';
import { problemOf } from '../../events/problem-source.ts';
import { onHoldProblem } from '../../runtime/files/replace-file.ts';
import type { Handlers } from '../../runtime/handlers.ts';
import { EstimatesWriter, OUTPUT_FOLDER } from './estimates-writer.ts';

export const handlers: Handlers<keyof OutputFolderOutputs> = {
  'outputs.status': (_, services) =>
    services.read((historian) => {
      const destination = historian.destinations.find('outputs');
      if (!destination?.path) return { folder: null };
      const { path, isOnHold, writtenAt } = destination;
      const problem = isOnHold ? onHoldProblem(path) : problemOf(historian, OUTPUT_FOLDER);
      return { folder: { path, isOnHold, reportWrittenAt: writtenAt, problem } };
    }),
  'outputs.choose': async ({ folderId }, services) =>
    services.stateOf(EstimatesWriter).moveTo(services.files.resolve('read', folderId).path),
  'outputs.stop': (_, services) => services.stateOf(EstimatesWriter).moveTo(null),
};

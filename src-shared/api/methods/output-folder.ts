import { z } from 'zod';
import type { OutputFolder } from '../../storage/output-folder.ts';
import { fileId, nothing } from './fields.ts';

export const outputFolderInputs = {
  'outputs.status': nothing,
  /** Writes the estimates there at once, and is refused if that fails. */
  'outputs.choose': z.object({ folderId: fileId }),
  'outputs.stop': nothing,
};

export interface OutputFolderOutputs {
  'outputs.status': { folder: OutputFolder | null };
  'outputs.choose': null;
  'outputs.stop': null;
}

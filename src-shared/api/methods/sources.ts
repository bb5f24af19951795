import { z } from 'zod';
import type { ImportResult, ImportSummary, Inspection, Outline } from '../../sources/imports.ts';
import type { DataAge, WatchedFolder, WatchedFolderSummary } from '../../sources/watching.ts';
import { fileId, id, nothing, readOptions } from './fields.ts';

const fileToRead = z.object({
  fileId,
  options: readOptions.default({}),
  /** Fill in the options that were remembered for this file's layout. */
  recall: z.boolean().default(false),
});

export const sourceInputs = {
  'files.outline': fileToRead,
  'files.inspect': fileToRead.extend({
    /** Also say what an import would do to stored data. */
    compare: z.boolean().default(false),
    /** How many of each tag's first samples to return. */
    samples: z.union([z.int().nonnegative(), z.literal('all')]).default(0),
  }),
  'imports.add': fileToRead.extend({
    /** Keep the options for later files of this layout. */
    remember: z.boolean().default(false),
  }),
  'imports.list': nothing,
  'folders.list': nothing,
  /** `folderId` is a host's grant. A folder that is or was watched keeps the options that are not given. */
  'folders.add': z.object({
    folderId: fileId,
    options: readOptions.default({}),
    /** A folder on hold, which the grant must be for. */
    resumes: id.optional(),
  }),
  /** A change applies to what is read from now on, and has the files that failed read again. */
  'folders.setOptions': z.object({ id, options: readOptions }),
  'folders.retry': z.object({ id, file: z.string().min(1) }),
  /** What was imported stays. */
  'folders.remove': z.object({ id }),
  'data.age': nothing,
};

export interface SourceOutputs {
  'files.outline': Outline;
  'files.inspect': Inspection;
  'imports.add': ImportResult;
  /** Newest first. */
  'imports.list': ImportSummary[];
  'folders.list': WatchedFolderSummary[];
  'folders.add': WatchedFolder;
  'folders.setOptions': WatchedFolder;
  'folders.retry': null;
  'folders.remove': null;
  'data.age': DataAge;
}

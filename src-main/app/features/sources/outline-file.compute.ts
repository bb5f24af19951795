import type { Outline } from '../../../../src-shared/sources/imports.ts';
import { readOutline } from '../../../import/outline.ts';
import type { TaskContext } from '../../runtime/workers/protocol.ts';
import type { FileToRead } from './import-file.write.ts';

export function outlineFile({ file, options, recall }: FileToRead, context: TaskContext): Outline {
  return readOutline(
    file,
    options,
    recall ? (layout) => context.read(({ choices }) => choices.recall(layout)) : undefined,
  );
}

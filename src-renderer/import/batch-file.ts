import { shallowReactive } from 'vue';
import { toFailure, unwrap } from '../../src-shared/api/errors.ts';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import type { FileRef, ImportResult, Inspection, Outline } from '../../src-shared/sources/imports.ts';
import type { Question } from '../../src-shared/sources/read-choices.ts';
import { ask, bridge, call, type CallOptions } from '../host/host.ts';

const PREVIEW_SAMPLES = 4;

/** One file on its way from the picker to the historian. */
export interface BatchFile {
  key: string;
  source: File;
  /** A `list` is a loop list, which has its own preview once the data are in. */
  state: 'list' | 'reading' | 'asking' | 'ready' | 'importing' | 'imported' | 'failed';
  ref?: FileRef;
  /** `undefined` until the file is first read, which recalls the options of its layout. */
  options?: ReadOptions;
  /** The user has changed the options since they were recalled. */
  isCorrected?: boolean;
  /** Files with the same layout are corrected together. */
  outline?: Outline;
  question?: Question;
  inspection?: Inspection;
  result?: ImportResult;
  /** Of the preview, from 0 to 1. */
  progress?: number;
  error?: string;
}

export const needsAttention = ({ state }: BatchFile): boolean => state === 'failed' || state === 'asking';

export function createBatchFile(source: File): BatchFile {
  return shallowReactive({ key: crypto.randomUUID(), source, state: 'reading' });
}

export const isAlike = (file: BatchFile, other: BatchFile): boolean =>
  file === other || (file.outline !== undefined && file.outline.layout === other.outline?.layout);

/** Its choices are settled before its samples are read, so that a question or a failure cannot lose them. */
async function outlineFile(
  file: BatchFile,
  fileId: string,
  batch: BatchFile[],
  signal: AbortSignal,
): Promise<void> {
  const { options } = file;
  file.outline = await ask('files.outline', { fileId, options, recall: !options }, { signal });
  const corrected = !options && batch.find((other) => other.isCorrected && isAlike(file, other));
  file.options = corrected ? corrected.options : file.outline.options;
  if (!corrected) return;
  file.isCorrected = true;
  await outlineFile(file, fileId, batch, signal);
}

export async function previewFile(file: BatchFile, batch: BatchFile[], signal: AbortSignal): Promise<void> {
  try {
    file.ref ??= unwrap(await bridge.offerFile(file.source));
    await outlineFile(file, file.ref.id, batch, signal);
    const inspection = await ask(
      'files.inspect',
      { fileId: file.ref.id, options: file.options, samples: PREVIEW_SAMPLES, compare: true },
      { signal, onProgress: ({ fraction }) => (file.progress = fraction) },
    );
    Object.assign(file, { state: 'ready', inspection, error: undefined });
  } catch (error) {
    const { message, question, isLoopList } = toFailure(error);
    if (signal.aborted) return;
    if (isLoopList) file.state = 'list';
    else Object.assign(file, { state: question ? 'asking' : 'failed', error: message, question });
  }
}

/** A failure is kept on the file and not thrown, so that the rest of the batch carries on. */
export async function importFile(file: BatchFile, callOptions: CallOptions): Promise<void> {
  if (!file.ref) return;
  file.state = 'importing';
  try {
    file.result = await call(
      'imports.add',
      { fileId: file.ref.id, options: file.options, remember: true },
      callOptions,
    );
    file.state = 'imported';
  } catch (error) {
    const { kind, message } = toFailure(error);
    Object.assign(file, kind === 'cancelled' ? { state: 'ready' } : { state: 'failed', error: message });
  }
}

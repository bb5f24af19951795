import { shallowReactive } from 'vue';
import type { ReadOptions } from '../../src-shared/api/inputs.ts';
import { toFailure, unwrap } from '../../src-shared/errors.ts';
import type { FileRef, ImportResult, Inspection } from '../../src-shared/imports.ts';
import { bridge, call, type CallOptions } from '../host/host.ts';

const PREVIEW_SAMPLES = 4;

/** One file on its way from the picker to the historian. */
export interface BatchFile {
  key: string;
  source: File;
  state: 'reading' | 'ready' | 'importing' | 'imported' | 'failed';
  ref?: FileRef;
  inspection?: Inspection;
  result?: ImportResult;
  error?: string;
}

export function createBatchFile(source: File): BatchFile {
  return shallowReactive({ key: crypto.randomUUID(), source, state: 'reading' });
}

export async function previewFile(file: BatchFile, options: ReadOptions, signal: AbortSignal): Promise<void> {
  try {
    file.ref ??= unwrap(await bridge.offerFile(file.source));
    const inspection = await call(
      'files.inspect',
      { fileId: file.ref.id, options, samples: PREVIEW_SAMPLES },
      { signal },
    );
    if (!signal.aborted) Object.assign(file, { state: 'ready', inspection, error: undefined });
  } catch (error) {
    if (!signal.aborted) Object.assign(file, { state: 'failed', error: toFailure(error).message });
  }
}

/** A failure is kept on the file and not thrown, so that the rest of the batch carries on. */
export async function importFile(
  file: BatchFile,
  options: ReadOptions,
  callOptions: CallOptions,
): Promise<void> {
  if (!file.ref) return;
  file.state = 'importing';
  try {
    file.result = await call('imports.add', { fileId: file.ref.id, options }, callOptions);
    file.state = 'imported';
  } catch (error) {
    const { kind, message } = toFailure(error);
    Object.assign(file, kind === 'cancelled' ? { state: 'ready' } : { state: 'failed', error: message });
  }
}

import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { bridge } from '../host/host.ts';
import type { Task } from '../host/use-task.ts';
import { useListImport } from '../loops/list/list-import.ts';
import { createBatchFile, importFile, isAlike, previewFile, type BatchFile } from './batch-file.ts';

/** The files in the import dialog, which is open while there are any. */
export const useImportBatch = defineStore('import-batch', () => {
  const files = shallowRef<BatchFile[]>([]);
  const byState = computed(() => Object.groupBy(files.value, ({ state }) => state));
  const lists = useListImport();
  let previewing = new AbortController();

  // One at a time, in the list's order, so that the first preview appears at once.
  async function previewUnread(): Promise<void> {
    previewing.abort();
    const { signal } = (previewing = new AbortController());
    for (const file of byState.value.reading ?? []) {
      if (signal.aborted) return;
      await previewFile(file, files.value, signal);
    }
  }

  function add(sources: File[]): void {
    files.value = [...files.value, ...sources.map(createBatchFile)];
    void previewUnread();
  }

  function remove(file: BatchFile): void {
    files.value = files.value.filter((other) => other !== file);
    if (file.ref) bridge.releaseFile(file.ref);
  }

  function clear(): void {
    previewing.abort();
    files.value.forEach(remove);
  }

  /** Sends the loop lists on to their own preview. */
  function passOnLists(): void {
    for (const file of byState.value.list ?? []) {
      lists.add(file.source, file.options);
      remove(file);
    }
  }
  watch(byState, ({ list }) => list?.length === files.value.length && passOnLists());

  async function importReady(task: Task): Promise<void> {
    const ready = byState.value.ready ?? [];
    await task.run(async ({ signal, onProgress }) => {
      for (const [index, file] of ready.entries()) {
        if (signal.aborted) return;
        const report = ({ fraction }: { fraction: number }): void =>
          onProgress({
            fraction: (index + fraction) / ready.length,
            message: `Importing ${file.source.name}`,
          });
        report({ fraction: 0 });
        await importFile(file, { signal, onProgress: report });
      }
    });
  }

  function correct(corrected: BatchFile, options: ReadOptions): void {
    for (const file of files.value) {
      if (isAlike(file, corrected) && file.state !== 'imported')
        Object.assign(file, { options, isCorrected: true, state: 'reading', progress: 0 });
    }
    void previewUnread();
  }

  return { files, byState, add, correct, remove, clear, passOnLists, importReady };
});

<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import { formatCount } from '../../src-shared/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import ProgressBar from '../components/ProgressBar.vue';
import TaskProgress from '../components/TaskProgress.vue';
import { useTask } from '../host/use-task.ts';
import { useNotices } from '../shell/notices.ts';
import type { BatchFile } from './batch-file.ts';
import BatchList from './BatchList.vue';
import FilePreview from './FilePreview.vue';
import { useImportBatch } from './import-batch.ts';
import ReadOptionsFields from './ReadOptionsFields.vue';

const batch = useImportBatch();
const notices = useNotices();
const router = useRouter();
const importing = useTask();

const clicked = shallowRef<BatchFile>();
// Failures come first, or a long list would hide them.
const listed = computed(() =>
  batch.files.toSorted((a, b) => Number(b.state === 'failed') - Number(a.state === 'failed')),
);
const selected = computed(() => listed.value.find((file) => file === clicked.value) ?? listed.value[0]);
const count = (state: BatchFile['state']): number => batch.byState[state]?.length ?? 0;
const tally = computed(() =>
  (['imported', 'ready', 'failed'] as const)
    .filter(count)
    .map((state) => `${count(state)} ${state === 'failed' ? 'cannot be imported' : state}`)
    .join(', '),
);

function describeImports(files: BatchFile[]): string {
  const fresh = files.flatMap(({ result }) => (result && !result.alreadyImported ? [result] : []));
  if (fresh.length === 0) return 'Already imported, so nothing changed.';
  const samples = fresh.reduce((sum, result) => sum + result.samples, 0);
  const repeats = files.length - fresh.length;
  const rest = repeats ? ` ${formatCount(repeats, 'file')} had been imported before.` : '';
  return `Imported ${formatCount(fresh.length, 'file')}: ${formatCount(samples, 'sample')}.${rest}`;
}

function close(): void {
  importing.cancel();
  const { imported } = batch.byState;
  batch.clear();
  if (!imported) return;
  notices.tell(describeImports(imported));
  void router.push(imported.some(({ inspection }) => inspection?.loops.length) ? '/loops' : '/data');
}

async function importAll(): Promise<void> {
  await batch.importReady(importing);
  // The dialog stays open on a file that failed, so that it cannot go unnoticed.
  if (count('imported') === batch.files.length) close();
  else clicked.value = batch.byState.failed?.[0] ?? clicked.value;
}
</script>

<template>
  <ModalDialog
    v-if="selected"
    title="Import"
    description="Check that each file was read as you expect. Nothing is stored until you import."
    :width="1080"
    @close="close"
  >
    <div class="panes card">
      <BatchList
        :files="listed"
        :selected="selected"
        :locked="importing.running"
        @select="clicked = $event"
        @remove="batch.remove"
      />
      <FilePreview :key="selected.key" class="grow" :file="selected" />
    </div>
    <TaskProgress v-if="importing.running" :task="importing" label="Importing" />
    <div v-else class="row">
      <ReadOptionsFields v-model="batch.options" />
      <ProgressBar
        v-if="count('reading')"
        class="tally grow"
        label="Reading the files"
        :fraction="1 - count('reading') / batch.files.length"
      />
      <p v-else class="tally grow small muted numeric" role="status">{{ tally }}</p>
      <button
        v-if="count('ready') + count('reading') === 0"
        type="button"
        class="button primary"
        @click="close"
      >
        Done
      </button>
      <template v-else>
        <button type="button" class="button" @click="close">Cancel</button>
        <button type="button" class="button primary" :disabled="count('reading') > 0" @click="importAll">
          Import {{ formatCount(count('ready') + count('reading'), 'file') }}
        </button>
      </template>
    </div>
  </ModalDialog>
</template>

<style scoped>
.panes {
  display: flex;
  height: 480px;
  min-height: 0;
  overflow: hidden;
}
.tally {
  margin: 0 8px;
}
</style>

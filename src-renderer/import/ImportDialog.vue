<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import ModalDialog from '../components/ModalDialog.vue';
import ProgressBar from '../components/ProgressBar.vue';
import TaskProgress from '../components/TaskProgress.vue';
import { useAction } from '../host/use-action.ts';
import { useNotices } from '../shell/notices.ts';
import BatchList from './BatchList.vue';
import FilePreview from './FilePreview.vue';
import { needsAttention, type BatchFile } from './batch-file.ts';
import { useImportBatch } from './import-batch.ts';

const TALLY_WORDS = {
  imported: 'imported',
  ready: 'ready',
  list: 'to follow as a loop list',
  asking: 'waiting for an answer',
  failed: 'cannot be imported',
};

const batch = useImportBatch();
const notices = useNotices();
const router = useRouter();
const importing = useAction();

const clicked = shallowRef<BatchFile>();
// Failures come first, or a long list would hide them.
const rankOf = (file: BatchFile): number => (needsAttention(file) ? 0 : file.state === 'list' ? 2 : 1);
const listed = computed(() => batch.files.toSorted((a, b) => rankOf(a) - rankOf(b)));
const selected = computed(() => listed.value.find((file) => file === clicked.value) ?? listed.value[0]);
const count = (state: BatchFile['state']): number => batch.byState[state]?.length ?? 0;
const tally = computed(() =>
  (['imported', 'ready', 'list', 'asking', 'failed'] as const)
    .filter(count)
    .map((state) => `${count(state)} ${TALLY_WORDS[state]}`)
    .join(', '),
);

function describeImports(files: BatchFile[]): string {
  const fresh = files.flatMap(({ result }) => (result && !result.alreadyImported ? [result] : []));
  if (fresh.length === 0) return 'Already imported, so nothing changed.';
  const samples = fresh.reduce((sum, result) => sum + result.samples, 0);
  const repeats = files.length - fresh.length;
  const rest = repeats ? ` ${formatCount(repeats, 'file')} had been imported before.` : '';
  // Files that are imported together can overwrite one another, which no preview shows.
  const warned = fresh.some(({ warnings }) => warnings.length)
    ? ' See the warnings under Data, Imports.'
    : '';
  return `Imported ${formatCount(fresh.length, 'file')}: ${formatCount(samples, 'sample')}.${rest}${warned}`;
}

function correct(options: ReadOptions): void {
  // The list reorders once the file is read, and the file must stay in view.
  clicked.value = selected.value;
  batch.correct(selected.value, options);
}

function close(): void {
  const { imported } = batch.byState;
  batch.clear();
  if (!imported) return;
  notices.tell(describeImports(imported));
  // Who imports while building a sensor or an estimator wants to carry on there.
  if (router.currentRoute.value.path.startsWith('/monitor')) return;
  void router.push(imported.some(({ inspection }) => inspection?.loops.length) ? '/loops' : '/data');
}

function finish(): void {
  batch.passOnLists();
  close();
}

async function importAll(): Promise<void> {
  await batch.importReady(importing);
  // The dialog stays open on a file that failed, so that it cannot go unnoticed.
  if (count('imported') + count('list') === batch.files.length) finish();
  else clicked.value = batch.files.find(needsAttention) ?? clicked.value;
}
</script>

<template>
  <ModalDialog
    v-if="selected"
    title="Import"
    description="Check that each file was read as you expect. Nothing is stored until you import."
    :width="1080"
    :task="importing"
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
      <FilePreview
        :key="selected.key"
        class="grow"
        :file="selected"
        :locked="importing.running"
        @correct="correct"
      />
    </div>
    <TaskProgress v-if="importing.running" :task="importing" label="Importing" />
    <div v-else class="row">
      <ProgressBar
        v-if="count('reading')"
        class="tally grow"
        label="Reading the files"
        :fraction="1 - count('reading') / batch.files.length"
      />
      <p v-else class="tally grow small muted numeric" role="status">{{ tally }}</p>
      <button
        v-if="count('ready') + count('reading') + count('asking') === 0"
        type="button"
        class="button primary"
        @click="finish"
      >
        Done
      </button>
      <template v-else>
        <button type="button" class="button" @click="close">Cancel</button>
        <button
          type="button"
          class="button primary"
          :disabled="count('reading') > 0 || count('ready') === 0"
          @click="importAll"
        >
          Import {{ formatCount(count('ready') + count('reading'), 'file') }}
        </button>
      </template>
    </div>
  </ModalDialog>
</template>

<style scoped>
.panes {
  display: flex;
  height: 640px;
  min-height: 0;
  overflow: hidden;
}
.tally {
  margin: 0 8px;
}
</style>

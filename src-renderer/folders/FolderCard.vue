<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '../../src-shared/display/format.ts';
import type { WatchedFolderSummary } from '../../src-shared/sources/watching.ts';
import ActionButton from '../components/ActionButton.vue';
import AppIcon from '../components/AppIcon.vue';
import FormDialog from '../components/FormDialog.vue';
import { chooseFolder } from '../host/choose-folder.ts';
import { call } from '../host/host.ts';
import FolderFiles from './FolderFiles.vue';
import FolderOptionsDialog from './FolderOptionsDialog.vue';
import FolderReadings from './FolderReadings.vue';

const { folder } = defineProps<{ folder: WatchedFolderSummary }>();
const dialog = ref<'options' | 'remove' | null>(null);

const detail = computed(() => {
  const { fileCount, failedCount, files } = folder;
  const parts = [
    fileCount === 0 ? 'Waiting for the first file' : formatCount(fileCount, 'file'),
    failedCount > 0 && `${failedCount} failed`,
    files.length < fileCount && `${files.length} shown`,
  ];
  return parts.filter(Boolean).join(' · ');
});

/** A backup may name any folder, so only the host's own chooser can allow it. */
async function resume(): Promise<void> {
  const chosen = await chooseFolder('exports');
  if (chosen) await call('folders.add', { folderId: chosen.id, resumes: folder.id });
}
</script>

<template>
  <section class="card padded stack" :aria-label="folder.path">
    <div class="row">
      <AppIcon :name="folder.problem ? 'warning' : 'folder'" :class="{ warns: folder.problem }" />
      <div class="breaks grow">
        <h2>{{ folder.path }}</h2>
        <p v-if="folder.isOnHold" class="warns small">
          On hold, since it came with a restored backup. To allow it, press Resume and choose this folder.
        </p>
        <p v-else-if="folder.problem" class="warns small">{{ folder.problem }}</p>
        <p v-else class="muted small">{{ detail }}</p>
      </div>
      <template v-if="!folder.isDemo">
        <ActionButton v-if="folder.isOnHold" class="primary" :action="resume">Resume</ActionButton>
        <button type="button" class="button" @click="dialog = 'options'">Reading options</button>
        <button type="button" class="button" @click="dialog = 'remove'">Stop watching</button>
      </template>
    </div>
    <FolderReadings v-if="!folder.isDemo" :files="folder.files" />
    <FolderFiles v-if="folder.files.length > 0" :folder-id="folder.id" :files="folder.files" />
    <FolderOptionsDialog
      v-if="dialog === 'options'"
      title="Reading options"
      action="Save"
      :initial="folder.options"
      :save="(options) => call('folders.setOptions', { id: folder.id, options })"
      @close="dialog = null"
    >
      <FolderReadings :files="folder.files" />
    </FolderOptionsDialog>
    <FormDialog
      v-if="dialog === 'remove'"
      title="Stop watching this folder?"
      :description="`New files in ${folder.path} will not be imported. Its files, and the data taken from them, stay.`"
      action="Stop watching"
      :submit="() => call('folders.remove', { id: folder.id })"
      @close="dialog = null"
    />
  </section>
</template>

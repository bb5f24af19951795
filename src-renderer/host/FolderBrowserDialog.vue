<script setup lang="ts">
import { shallowRef, useTemplateRef } from 'vue';
import { unwrap } from '../../src-shared/api/errors.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import type { FolderListing } from '../../src-shared/sources/watching.ts';
import AppIcon from '../components/AppIcon.vue';
import IconButton from '../components/IconButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { folderPurpose, type FolderRequest } from './folder-request.ts';
import { useTask } from './use-task.ts';

const WORDS = {
  exports: {
    title: 'Choose a folder to watch',
    description: 'Open the folder that your historian writes its exports to.',
  },
  outputs: {
    title: 'Choose the output folder',
    description: 'Open the folder that Sightglass is to write the estimates and the weekly report to.',
  },
  backups: {
    title: 'Choose a folder for backups',
    description: 'Open the folder that Sightglass is to write backups to, best on another disk.',
  },
  studies: {
    title: 'Choose a folder of studies',
    description: 'Open the folder that holds the study file and the files that it refers to.',
  },
};

const { request } = defineProps<{ request: FolderRequest }>();
const task = useTask();
const listing = shallowRef<FolderListing>();
const list = useTemplateRef('list');

async function open(id: string | null): Promise<void> {
  const opened = await task.run(async () => unwrap(await request.list(id)));
  if (!opened) return;
  listing.value = opened;
  // The button that was pressed is gone, so the keyboard carries on from the top of the list.
  list.value?.scrollTo(0, 0);
  list.value?.focus();
}
void open(null);
</script>

<template>
  <ModalDialog v-bind="WORDS[folderPurpose]" :width="600" @close="request.answer(null)">
    <div class="row">
      <IconButton
        icon="up"
        label="Up one folder"
        :disabled="!listing?.current"
        @click="open(listing?.parentId ?? null)"
      />
      <strong class="breaks grow">{{ listing?.current?.name ?? 'Allowed folders' }}</strong>
    </div>
    <ul ref="list" class="card" aria-label="Folders" tabindex="-1" :aria-busy="task.running">
      <li v-for="{ id, name } in listing?.folders" :key="id">
        <button type="button" class="row" @click="open(id)">
          <AppIcon name="folder" /><span class="clip">{{ name }}</span>
        </button>
      </li>
      <li v-if="listing?.folders.length === 0" class="none muted">There are no folders in this one.</li>
    </ul>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <div class="row">
      <p v-if="listing?.current" class="grow small muted">
        <template v-if="folderPurpose === 'exports'"
          >{{ formatCount(listing.exportCount, 'export') }} here</template
        >
      </p>
      <p v-else class="grow small muted">
        To reach another, start with <code>serve --allow-folder DIR</code>.
      </p>
      <button type="button" class="button" @click="request.answer(null)">Cancel</button>
      <button
        type="button"
        class="button primary"
        :disabled="!listing?.current || task.running"
        @click="request.answer(listing?.current?.id ?? null)"
      >
        Choose this folder
      </button>
    </div>
  </ModalDialog>
</template>

<style scoped>
ul {
  height: 280px;
  padding: 4px;
  overflow: auto;
  outline: none;
  list-style: none;
}
li button {
  width: 100%;
  padding: 6px 8px;
  border: 0;
  border-radius: 4px;
  background: none;
  text-align: left;
}
li button:hover {
  background: var(--selected);
}
.none {
  padding: 6px 8px;
}
</style>

<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { FileRef } from '../../src-shared/sources/imports.ts';
import ActionButton from '../components/ActionButton.vue';
import AppIcon from '../components/AppIcon.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { chooseFolder } from '../host/choose-folder.ts';
import { call } from '../host/host.ts';
import DemoSwitch from './DemoSwitch.vue';
import { useFolders } from './folder-list.ts';
import FolderCard from './FolderCard.vue';
import FolderOptionsDialog from './FolderOptionsDialog.vue';

const folders = useFolders();
const demo = computed(() => folders.all?.find(({ isDemo }) => isDemo));
const chosen = shallowRef<FileRef | null>(null);

async function watchFolder(): Promise<void> {
  chosen.value = await chooseFolder('exports');
}
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Watched folders" detail="New and growing exports are imported by themselves">
      <ActionButton class="primary" :action="watchFolder">
        <AppIcon name="plus" />Watch a folder
      </ActionButton>
    </ScreenHeader>
    <MessageBox v-if="folders.error" kind="error">{{ folders.error }}</MessageBox>
    <FolderCard v-for="folder in folders.all" :key="folder.id" :folder="folder" />
    <EmptyState
      v-if="folders.all?.length === 0"
      class="card"
      icon="folder"
      title="Keep the data current"
      text="Have your historian export to a folder, on this computer or a network share, and watch that folder. Its CSV, text and Excel files are imported as they arrive."
    />
    <DemoSwitch v-if="folders.all" :is-running="demo !== undefined" />
    <FolderOptionsDialog
      v-if="chosen"
      :title="`Watch ${chosen.name}`"
      action="Start watching"
      :initial="{}"
      :save="(options) => call('folders.add', { folderId: chosen?.id ?? '', options })"
      @close="chosen = null"
    />
  </div>
</template>

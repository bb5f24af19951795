<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import MessageBox from '../components/MessageBox.vue';
import FolderWarning from '../folders/FolderWarning.vue';
import DatabaseWarning from '../help/DatabaseWarning.vue';
import FolderBrowserDialog from '../host/FolderBrowserDialog.vue';
import { folderRequest } from '../host/folder-request.ts';
import { connected } from '../host/host.ts';
import DropOverlay from '../import/DropOverlay.vue';
import ImportDialog from '../import/ImportDialog.vue';
import { useImportBatch } from '../import/import-batch.ts';
import ListImportDialog from '../loops/list/ListImportDialog.vue';
import { useListImport } from '../loops/list/list-import.ts';
import AppSidebar from './AppSidebar.vue';
import NoticeToast from './NoticeToast.vue';

const route = useRoute();
const main = useTemplateRef('main');
const batch = useImportBatch();
const lists = useListImport();
/** Data go first, since a loop list names their tags. */
const list = computed(() => (batch.files.length === 0 ? lists.waiting[0] : undefined));

// The link that led here is gone, so the keyboard carries on from the top of the new screen.
watch(
  () => route.path,
  () => {
    main.value?.scrollTo(0, 0);
    main.value?.focus();
  },
);
</script>

<template>
  <div class="shell">
    <AppSidebar />
    <div class="content grow">
      <MessageBox v-if="!connected" kind="error" class="banner">
        <strong>The connection to Sightglass is lost.</strong> What you see may be out of date. This page
        comes back by itself when Sightglass runs again at this address.
      </MessageBox>
      <FolderWarning v-else class="banner" />
      <DatabaseWarning class="banner" />
      <main ref="main" class="grow" tabindex="-1"><RouterView :key="route.path" /></main>
    </div>
  </div>
  <ImportDialog />
  <ListImportDialog v-if="list" :key="list.key" :file="list" />
  <FolderBrowserDialog v-if="folderRequest" :request="folderRequest" />
  <DropOverlay />
  <NoticeToast />
</template>

<style scoped>
.shell {
  display: flex;
  height: 100vh;
}
.content {
  display: flex;
  flex-direction: column;
}
.banner {
  margin: 12px 24px 0;
}
main {
  position: relative;
  overflow: auto;
  outline: none;
}
</style>

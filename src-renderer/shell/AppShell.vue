<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import MessageBox from '../components/MessageBox.vue';
import { connected } from '../host/host.ts';
import DropOverlay from '../import/DropOverlay.vue';
import ImportDialog from '../import/ImportDialog.vue';
import AppSidebar from './AppSidebar.vue';
import NoticeToast from './NoticeToast.vue';

const route = useRoute();
const main = useTemplateRef('main');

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
      <MessageBox v-if="!connected" kind="error" class="offline">
        <strong>The connection to Sightglass is lost.</strong> What you see may be out of date. If it has
        stopped, start it again and open the address that it prints.
      </MessageBox>
      <main ref="main" class="grow" tabindex="-1"><RouterView :key="route.path" /></main>
    </div>
  </div>
  <ImportDialog />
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
.offline {
  margin: 12px 24px 0;
}
main {
  position: relative;
  overflow: auto;
  outline: none;
}
</style>

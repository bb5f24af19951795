<script setup lang="ts">
import { watchEffect } from 'vue';
import { useRoute } from 'vue-router';
import AppIcon from '../components/AppIcon.vue';
import IconButton from '../components/IconButton.vue';
import { useNotices } from './notices.ts';

const notices = useNotices();
const route = useRoute();
watchEffect(() => notices.current?.screen === route.fullPath && notices.dismiss());
</script>

<template>
  <div role="status">
    <div v-if="notices.current" class="toast card row" :class="{ failed: notices.current.failed }">
      <AppIcon :name="notices.current.failed ? 'error' : 'check'" />
      <span class="grow">{{ notices.current.text }}</span>
      <RouterLink v-if="notices.current.screen" :to="notices.current.screen" class="button slim"
        >Show</RouterLink
      >
      <IconButton class="quiet" icon="close" label="Dismiss" @click="notices.dismiss" />
    </div>
  </div>
</template>

<style scoped>
.toast {
  position: fixed;
  z-index: 5;
  right: 24px;
  bottom: 20px;
  max-width: 520px;
  padding: 6px 6px 6px 14px;
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
.failed {
  background: var(--error-fill);
  color: var(--error-text);
}
</style>

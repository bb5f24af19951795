<script setup lang="ts">
import { onScopeDispose, ref } from 'vue';
import AppIcon from '../components/AppIcon.vue';
import { useImportBatch } from './import-batch.ts';

const batch = useImportBatch();
// Every element that the pointer crosses sends its own enter and leave.
const depth = ref(0);
const listening = new AbortController();
onScopeDispose(() => listening.abort());

function onFiles(
  type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
  act?: (files: FileList) => void,
): void {
  window.addEventListener(
    type,
    (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Otherwise the browser would open the file in place of the app.
      event.preventDefault();
      act?.(event.dataTransfer.files);
    },
    { signal: listening.signal },
  );
}

onFiles('dragenter', () => depth.value++);
onFiles('dragover');
onFiles('dragleave', () => (depth.value = Math.max(0, depth.value - 1)));
onFiles('drop', (files) => {
  depth.value = 0;
  batch.add([...files]);
});
</script>

<template>
  <div v-if="depth > 0" class="drop stack">
    <AppIcon name="upload" :size="40" />Drop files to preview them
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 20;
  inset: 12px;
  align-items: center;
  justify-content: center;
  border: 2px dashed var(--border-strong);
  border-radius: 12px;
  background: color-mix(in srgb, var(--surface) 94%, transparent);
  font-size: 18px;
  font-weight: 600;
  pointer-events: none;
}
</style>

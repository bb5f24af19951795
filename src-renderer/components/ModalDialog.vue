<script setup lang="ts">
import {
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui';
import type { TaskState } from '../host/use-task.ts';
import IconButton from './IconButton.vue';

const { width = 520, task = undefined } = defineProps<{
  title: string;
  description: string;
  width?: number;
  /** The change that the dialog makes. */
  task?: TaskState;
}>();
const emit = defineEmits<{ close: [] }>();

/** A cancel may come too late, so the dialog stays until it is known whether the change was made. */
function dismiss(): void {
  if (task?.running) task.cancel();
  else emit('close');
}
</script>

<template>
  <DialogRoot open @update:open="dismiss">
    <DialogPortal>
      <DialogOverlay class="overlay" />
      <!-- A stray click outside must not throw away a half-filled form. -->
      <DialogContent as-child @interact-outside.prevent>
        <div class="dialog card stack" :style="{ width: `${width}px` }">
          <div class="heading">
            <DialogTitle class="title">{{ title }}</DialogTitle>
            <DialogDescription class="muted">{{ description }}</DialogDescription>
          </div>
          <slot />
          <IconButton class="quiet close" icon="close" label="Close" @click="dismiss" />
        </div>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
.overlay {
  position: fixed;
  z-index: 10;
  inset: 0;
  background: rgb(10 13 16 / 55%);
}
.dialog {
  position: fixed;
  z-index: 11;
  top: 50%;
  left: 50%;
  gap: 14px;
  max-width: calc(100vw - 32px);
  max-height: calc(100vh - 32px);
  padding: 20px;
  overflow: auto;
  outline: none;
  box-shadow: var(--shadow);
  translate: -50% -50%;
}
.heading {
  padding-right: 32px;
  overflow-wrap: anywhere;
}
.title {
  margin-bottom: 2px;
  font-size: 17px;
}
.close {
  position: absolute;
  top: 14px;
  right: 14px;
}
</style>

<script setup lang="ts">
import { shallowRef } from 'vue';
import RestoreDialog from './RestoreDialog.vue';

const file = shallowRef<File>();

function pick(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file' });
  picker.addEventListener('change', () => (file.value = picker.files?.[0]));
  picker.click();
}
</script>

<template>
  <button type="button" class="button" @click="pick">Restore</button>
  <RestoreDialog v-if="file" :file="file" @close="file = undefined" />
</template>

<script setup lang="ts">
import AppIcon from '../components/AppIcon.vue';
import { useImportBatch } from './import-batch.ts';

const { label = 'Import files' } = defineProps<{ label?: string }>();
const batch = useImportBatch();

function pick(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  picker.addEventListener('change', () => batch.add([...(picker.files ?? [])]));
  picker.click();
}
</script>

<template>
  <button type="button" class="button" @click="pick"><AppIcon name="upload" />{{ label }}</button>
</template>

<script setup lang="ts">
import { shallowRef } from 'vue';
import { pickFile } from '../host/pick-file.ts';
import RestoreDialog from './RestoreDialog.vue';

const file = shallowRef<File>();
</script>

<template>
  <button type="button" class="button" @click="pickFile((picked) => (file = picked))">Restore</button>
  <RestoreDialog v-if="file" :file="file" @close="file = undefined" />
</template>

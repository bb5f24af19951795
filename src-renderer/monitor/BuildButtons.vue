<script setup lang="ts">
import { shallowRef } from 'vue';
import AppIcon from '../components/AppIcon.vue';
import { pickFile } from '../host/pick-file.ts';
import ImportSensorDialog from '../sensors/ImportSensorDialog.vue';

const file = shallowRef<File>();
</script>

<template>
  <div class="row">
    <button type="button" class="button" @click="pickFile((picked) => (file = picked))">
      <AppIcon name="upload" />Import a sensor file
    </button>
    <RouterLink to="/monitor/model" class="button"><AppIcon name="plus" />Build an estimator</RouterLink>
    <RouterLink to="/monitor/build" class="button primary"><AppIcon name="plus" />Build a sensor</RouterLink>
    <ImportSensorDialog v-if="file" :file="file" @close="file = undefined" />
  </div>
</template>

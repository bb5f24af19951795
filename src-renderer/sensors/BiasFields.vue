<script setup lang="ts">
import NumberField from '../components/NumberField.vue';
import type { BiasForm } from './settings-form.ts';

const bias = defineModel<BiasForm>({ required: true });
</script>

<template>
  <label class="field">
    Bias update
    <select v-model="bias.mode" class="input">
      <option value="auto">From the data</option>
      <option value="schedule">On a schedule</option>
      <option value="off">Off</option>
    </select>
  </label>
  <NumberField v-if="bias.mode === 'schedule'" v-model="bias.everyMinutes" label="Update every (min)" />
</template>

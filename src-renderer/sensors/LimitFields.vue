<script setup lang="ts">
import NumberField from '../components/NumberField.vue';
import { labelWithUnit } from './sensor-text.ts';
import type { LimitsForm } from './settings-form.ts';

defineProps<{ unit: string | null }>();
const limits = defineModel<LimitsForm>({ required: true });
</script>

<template>
  <div class="row">
    <NumberField
      v-model="limits.low"
      class="grow"
      :label="labelWithUnit('Lower limit', unit)"
      placeholder="None"
    />
    <NumberField
      v-model="limits.high"
      class="grow"
      :label="labelWithUnit('Upper limit', unit)"
      placeholder="None"
    />
  </div>
</template>

<script setup lang="ts">
import type { Suggestion } from './suggest-tuning.ts';
import type { Means } from './tuning-form.ts';

const CHOICES: { value: Means; label: string; detail: string }[] = [
  {
    value: 'data',
    label: 'Only operating data',
    detail: 'The equations are right, and the noise is a guess',
  },
  {
    value: 'calibration',
    label: 'Calibration samples',
    detail: 'True values of the states that matter most',
  },
  {
    value: 'parameters',
    label: 'Uncertain parameters',
    detail: 'Some numbers in the equations are in doubt',
  },
  { value: 'no-model', label: 'No model', detail: 'The equations themselves cannot be trusted' },
];

defineProps<{ suggestion: Suggestion }>();
const means = defineModel<Means>({ required: true });
</script>

<template>
  <div class="card padded stack" role="radiogroup" aria-label="What do you have?">
    <h2>What do you have?</h2>
    <label v-for="{ value, label, detail } in CHOICES" :key="value" class="row">
      <input v-model="means" type="radio" name="means" :value="value" />
      <span class="grow"
        >{{ label }}<span class="detail small muted">{{ detail }}</span></span
      >
      <span v-if="value === suggestion.form.means" class="badge">Suggested</span>
    </label>
    <p class="small muted">Why: {{ suggestion.reason }}</p>
  </div>
</template>

<style scoped>
.detail {
  display: block;
}
p {
  overflow-wrap: anywhere;
}
</style>

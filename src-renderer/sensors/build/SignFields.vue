<script setup lang="ts">
import ClippedName from '../../components/ClippedName.vue';
import type { Sign } from './draft.ts';

defineProps<{ inputs: string[] }>();
const signs = defineModel<Map<string, Sign>>({ required: true });

function choose(input: string, { target }: Event): void {
  const { value } = target as HTMLSelectElement;
  if (value === '+' || value === '-') signs.value.set(input, value);
  else signs.value.delete(input);
}
</script>

<template>
  <div>
    <label v-for="input in inputs" :key="input" class="field">
      <ClippedName :name="`As ${input} rises`" :title="input" />
      <select class="input" :value="signs.get(input) ?? ''" @change="choose(input, $event)">
        <option value="">Either way</option>
        <option value="+">Target rises</option>
        <option value="-">Target falls</option>
      </select>
    </label>
  </div>
</template>

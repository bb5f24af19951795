<script setup lang="ts">
import { computed } from 'vue';
import NumberField from '../../components/NumberField.vue';
import { isMeasured, type BindingRow, type Tags } from './bindings.ts';
import type { Draft } from './draft.ts';
import RangeChoice from './RangeChoice.vue';
import { sourceOf } from './run-request.ts';

const { rows, tags } = defineProps<{ rows: BindingRow[]; tags: Tags }>();
const draft = defineModel<Draft>({ required: true });

const source = computed({
  get: () => sourceOf(draft.value, rows),
  set: (chosen) => (draft.value.source = chosen),
});
</script>

<template>
  <section class="card padded stack" aria-label="Data">
    <h2>Data</h2>
    <label class="row">
      <input v-model="source" type="radio" name="source" value="tags" :disabled="!isMeasured(rows)" />
      The bound tags
      <span class="small muted">{{
        isMeasured(rows)
          ? 'Over the range that the trend shows'
          : 'First bind an output to a tag, beside the model'
      }}</span>
    </label>
    <label class="row">
      <input v-model="source" type="radio" name="source" value="simulation" />
      A noisy simulation of the model
      <span class="small muted">The true states are known, so each filter’s error is too</span>
    </label>
    <RangeChoice v-if="source === 'tags'" v-model="draft.range" :rows="rows" :tags="tags" />
    <NumberField v-else v-model="draft.steps" class="steps" label="Steps to simulate" />
  </section>
</template>

<style scoped>
.steps {
  width: 150px;
}
</style>

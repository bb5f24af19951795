<script setup lang="ts">
import { computed } from 'vue';
import TagField from '../../components/TagField.vue';
import type { BindingRow, Tags } from './bindings.ts';

const { rows, tags } = defineProps<{ rows: BindingRow[]; tags: Tags }>();
const emit = defineEmits<{ type: [name: string, text: string] }>();
const names = computed(() => [...tags.keys()]);
const groups = computed(() =>
  [
    { title: 'Inputs', placeholder: 'A tag or a number', rows: rows.filter(({ isInput }) => isInput) },
    { title: 'Outputs', placeholder: 'Not measured', rows: rows.filter(({ isInput }) => !isInput) },
  ].filter((group) => group.rows.length > 0),
);
</script>

<template>
  <section class="card padded stack" aria-label="Tags">
    <div>
      <h2>Tags</h2>
      <p class="small muted">
        Give each input a tag or a constant, and each output the tag that measures it. With no output bound,
        the filters run on a simulation.
      </p>
    </div>
    <div
      v-for="group in groups"
      :key="group.title"
      class="group stack"
      role="group"
      :aria-label="group.title"
    >
      <h3 class="small muted">{{ group.title }}</h3>
      <TagField
        v-for="{ binding, text, problem } in group.rows"
        :key="binding.name"
        :model-value="text"
        :label="binding.name"
        :names="names"
        :problem="problem"
        :placeholder="group.placeholder"
        @update:model-value="emit('type', binding.name, $event)"
      />
    </div>
  </section>
</template>

<style scoped>
.group {
  gap: 6px;
}
h3 {
  font-size: 12px;
}
.field {
  display: grid;
  grid-template-columns: 110px 1fr;
  align-items: center;
  overflow-wrap: anywhere;
}
.field :deep(.problem) {
  grid-column: 2;
}
</style>

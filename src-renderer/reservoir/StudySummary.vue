<script setup lang="ts">
import { computed } from 'vue';
import type { OpenStudy } from '../../src-shared/api/methods/reservoir.ts';
import { capitalise } from '../../src-shared/display/text.ts';
import { formatCount } from '../../src-shared/display/format.ts';

const { study } = defineProps<{ study: OpenStudy }>();
const facts = computed(() => {
  const [i, j, k] = study.cells;
  return [
    ['Grid', `${study.cells.join(' × ')}, ${formatCount(i * j * k, 'cell')}`],
    ['Simulator', capitalise(study.simulator)],
    ['Method', capitalise(study.method)],
    ['Ensemble', formatCount(study.members, 'member')],
  ];
});
</script>

<template>
  <div class="summary">
    <section class="card padded" aria-label="Summary">
      <dl class="stack">
        <div v-for="[name, fact] in facts" :key="name">
          <dt class="small muted">{{ name }}</dt>
          <dd>{{ fact }}</dd>
        </div>
      </dl>
    </section>
    <section class="card padded stack" aria-label="Study file">
      <h2>Study file</h2>
      <pre class="small">{{ study.text }}</pre>
    </section>
  </div>
</template>

<style scoped>
.summary {
  display: grid;
  grid-template-columns: 280px 1fr;
  align-items: start;
  gap: 14px;
  overflow-wrap: anywhere;
}
pre {
  margin: 0;
  white-space: pre-wrap;
}
</style>

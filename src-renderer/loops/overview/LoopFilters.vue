<script setup lang="ts">
import { computed } from 'vue';
import { ACTION_LABELS, verdictLabels } from '../../../src-shared/display/standing.ts';
import { capitalise } from '../../../src-shared/display/text.ts';
import { SHOWN_STATUSES } from '../../../src-shared/display/work.ts';
import { ACTIONS } from '../../../src-shared/loops/findings.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { IMPORTANCES } from '../../../src-shared/loops/records.ts';
import { useLoopList } from '../loop-list.ts';

const loops = useLoopList();

/** The values that occur. The current choice stays on offer even when its last loop has gone. */
function choices(valueOf: (loop: LoopSummary) => string | string[], current: string): string[] {
  return [...new Set([current, ...loops.inArea.flatMap(valueOf)])].filter(Boolean).sort();
}
const findings = computed(() => choices(({ verdict }) => verdictLabels(verdict), loops.filter.finding));
const types = computed(() => choices(({ type }) => type, loops.filter.type));
</script>

<template>
  <div class="filters row" role="search">
    <input
      v-model="loops.filter.search"
      type="search"
      class="input"
      placeholder="Search"
      aria-label="Search loops"
    />
    <select v-model="loops.filter.finding" class="input" aria-label="Filter by finding">
      <option value="">Any finding</option>
      <option v-for="finding in findings" :key="finding">{{ finding }}</option>
    </select>
    <select v-model="loops.filter.action" class="input" aria-label="Filter by action">
      <option value="">Any action</option>
      <option v-for="action in ACTIONS" :key="action" :value="action">{{ ACTION_LABELS[action] }}</option>
    </select>
    <select v-model="loops.filter.type" class="input" aria-label="Filter by type">
      <option value="">Any type</option>
      <option v-for="type in types" :key="type" :value="type">{{ capitalise(type) }}</option>
    </select>
    <select v-model="loops.filter.importance" class="input" aria-label="Filter by importance">
      <option value="">Any importance</option>
      <option v-for="level in IMPORTANCES" :key="level" :value="level">{{ capitalise(level) }}</option>
    </select>
    <select v-model="loops.filter.status" class="input" aria-label="Filter by status">
      <option value="">Any status</option>
      <option v-for="status in SHOWN_STATUSES" :key="status" :value="status">{{ capitalise(status) }}</option>
    </select>
    <span class="grow" />
    <template v-if="Object.values(loops.filter).some(Boolean)">
      <span class="small muted" role="status"
        >{{ loops.shown.length }} of {{ loops.inArea.length }} shown</span
      >
      <button type="button" class="button" @click="loops.clearFilter">Clear filters</button>
    </template>
  </div>
</template>

<style scoped>
.filters {
  flex-wrap: wrap;
  gap: 6px;
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
}
input {
  flex: 100 1 90px;
  width: 90px;
  max-width: 200px;
}
@media (width < 1200px) {
  .filters select {
    max-width: 136px;
    padding-inline: 4px;
  }
}
</style>

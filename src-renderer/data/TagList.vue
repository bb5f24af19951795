<script setup lang="ts">
import { computed, ref } from 'vue';
import type { TagSummary } from '../../src-shared/tags.ts';
import { searchFor } from '../components/search.ts';
import type { Column } from '../components/table.ts';
import { formatRange } from '../components/text.ts';
import VirtualTable from '../components/VirtualTable.vue';

const COLUMNS: Column[] = [
  { key: 'name', label: 'Tag', width: '1fr' },
  { key: 'unit', label: 'Unit', width: '44px' },
  { key: 'count', label: 'Samples', width: '68px', numeric: true },
];

const props = defineProps<{ tags: TagSummary[] }>();
const ticked = defineModel<string[]>({ required: true });
const search = ref('');
const shown = computed(() => {
  const matches = searchFor(search.value);
  return props.tags.filter(({ name, unit }) => matches(`${name} ${unit ?? ''}`));
});
</script>

<template>
  <div class="list card">
    <div class="search row">
      <input
        v-model="search"
        type="search"
        class="input grow"
        placeholder="Search tags"
        aria-label="Search tags"
      />
      <button v-if="ticked.length" type="button" class="button" @click="ticked = []">Untick all</button>
    </div>
    <VirtualTable
      v-if="shown.length"
      class="grow"
      label="Tags"
      :columns="COLUMNS"
      :rows="shown"
      :row-key="({ name }) => name"
      :row-height="32"
    >
      <template #name="{ row }">
        <label class="row" :title="`${row.name}\n${formatRange(row)}`">
          <input v-model="ticked" type="checkbox" :value="row.name" /><span class="clip">{{ row.name }}</span>
        </label>
      </template>
      <template #unit="{ row }"
        ><div class="muted clip">{{ row.kind === 'text' ? 'text' : (row.unit ?? '–') }}</div></template
      >
      <template #count="{ row }"
        ><span class="muted">{{ row.count.toLocaleString('en-US') }}</span></template
      >
    </VirtualTable>
    <p v-else class="none muted">No tag matches. Try fewer letters.</p>
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  overflow: hidden;
  font-size: 13px;
}
.search {
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
}
/* The whole row ticks the box. */
label::before {
  position: absolute;
  inset: 0;
  cursor: pointer;
  content: '';
}
label input {
  position: relative;
}
.none {
  padding: 24px;
  text-align: center;
}
</style>

<script setup lang="ts">
import { computed, useTemplateRef, type ComponentPublicInstance } from 'vue';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { useWidth } from '../../charts/use-width.ts';
import ClippedName from '../../components/ClippedName.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import type { Column, Sort } from '../../components/table.ts';
import { CELLS } from './list-rows.ts';

const { rows } = defineProps<{ rows: LoopSummary[] }>();
const selected = defineModel<Set<number>>('selected', { required: true });
const sort = defineModel<Sort>('sort', { required: true });

const SETTINGS: Column<keyof typeof CELLS>[] = [
  { key: 'area', label: 'Area', width: '1fr', sorts: 'ascending' },
  { key: 'type', label: 'Type', width: '88px', sorts: 'ascending' },
  { key: 'importance', label: 'Importance', width: '84px', sorts: 'descending' },
  { key: 'normally', label: 'Normally', width: '70px', sorts: 'ascending' },
  { key: 'master', label: 'Master', width: '0.9fr', sorts: 'ascending' },
  { key: 'span', label: 'Span', width: 'minmax(80px, 0.8fr)' },
  { key: 'runsWhen', label: 'Runs when', width: '2fr', sorts: 'ascending' },
  { key: 'modeCodes', label: 'Mode codes', width: '1.3fr', sorts: 'ascending' },
];
/** A table narrower than this leaves these columns to the dialog. */
const NARROW = { pixels: 1000, without: ['importance', 'modeCodes'] };

const table = useTemplateRef<ComponentPublicInstance>('table');
const width = useWidth(() => table.value?.$el);
const columns = computed((): Column[] => [
  { key: 'name', label: 'Loop', width: '2.2fr', sorts: 'ascending' },
  ...SETTINGS.filter(({ key }) => width.value >= NARROW.pixels || !NARROW.without.includes(key)),
]);

let lastTicked: number | undefined;

/** With Shift, every row from the one that was ticked last. */
function tick({ id }: LoopSummary, { shiftKey }: MouseEvent): void {
  const [at, last] = [id, lastTicked].map((wanted) => rows.findIndex((row) => row.id === wanted));
  const from = shiftKey && last >= 0 ? last : at;
  const range = new Set(rows.slice(Math.min(from, at), Math.max(from, at) + 1).map((row) => row.id));
  selected.value = new Set(
    selected.value.has(id)
      ? [...selected.value].filter((other) => !range.has(other))
      : [...selected.value, ...range],
  );
  lastTicked = id;
}
</script>

<template>
  <VirtualTable
    ref="table"
    :sort="sort"
    label="Loop list"
    :columns="columns"
    :rows="rows"
    :row-key="({ id }) => id"
    :row-height="42"
    @update:sort="sort = $event ?? sort"
  >
    <template #name="{ row }">
      <div class="loop row">
        <input
          type="checkbox"
          :aria-label="row.name"
          :checked="selected.has(row.id)"
          @click="tick(row, $event)"
        />
        <div class="grow">
          <div class="clip">
            <RouterLink :to="`/loops/${row.id}`" :title="row.name"
              ><ClippedName :name="row.name"
            /></RouterLink>
          </div>
          <div v-if="row.description" class="clip small muted" :title="row.description">
            {{ row.description }}
          </div>
        </div>
      </div>
    </template>
    <template v-for="{ key } in SETTINGS" :key="key" #[key]="{ row }">
      <div class="clip" :title="CELLS[key](row)">{{ CELLS[key](row) || '–' }}</div>
    </template>
  </VirtualTable>
</template>

<style scoped>
.table {
  font-size: 13px;
  line-height: 1.3;
}
.table :deep(.line) {
  gap: 12px;
}
.table :deep(.body .line:has(:checked)) {
  background: var(--selected);
}
.table :deep(.head > :first-child) {
  padding-left: 27px;
}
.loop {
  gap: 12px;
}
a {
  font-weight: 600;
  outline-offset: -2px;
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
</style>

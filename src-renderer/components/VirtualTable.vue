<script setup lang="ts" generic="Row, Key extends string">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, useTemplateRef } from 'vue';
import AppIcon from './AppIcon.vue';
import type { Column, Sort } from './table.ts';

const props = defineProps<{
  label: string;
  columns: Column<Key>[];
  rows: Row[];
  rowKey: (row: Row) => string | number;
  rowHeight: number;
}>();
const sort = defineModel<Sort<Key> | null>('sort', { default: null });
defineSlots<Record<Key, (props: { row: Row }) => unknown>>();

const scroller = useTemplateRef<HTMLElement>('scroller');
const virtualizer = useVirtualizer(
  computed(() => ({
    count: props.rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => props.rowHeight,
    overscan: 8,
  })),
);
const tracks = computed(() => ({ gridTemplateColumns: props.columns.map(({ width }) => width).join(' ') }));

function sortBy({ key, sorts = 'ascending' }: Column<Key>): void {
  const reversed = sort.value?.direction === 'ascending' ? 'descending' : 'ascending';
  sort.value = { key, direction: sort.value?.key === key ? reversed : sorts };
  scroller.value?.scrollTo(0, 0);
}

function focusRow(event: KeyboardEvent, side: 'nextElementSibling' | 'previousElementSibling'): void {
  (event.currentTarget as Element)[side]?.querySelector<HTMLElement>('a, input, button')?.focus();
}
</script>

<template>
  <div ref="scroller" class="table" role="table" :aria-label="label" :aria-rowcount="rows.length + 1">
    <div class="line head" role="row" aria-rowindex="1" :style="tracks">
      <div
        v-for="column in columns"
        :key="column.key"
        role="columnheader"
        :class="{ numeric: column.numeric }"
        :aria-sort="sort?.key === column.key ? sort.direction : undefined"
      >
        <button v-if="column.sorts" type="button" @click="sortBy(column)">
          {{ column.label }}
          <AppIcon
            v-if="sort?.key === column.key"
            :name="sort.direction === 'ascending' ? 'up' : 'down'"
            :size="12"
          />
        </button>
        <template v-else>{{ column.label }}</template>
      </div>
    </div>
    <div class="body" role="rowgroup" :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <div
        v-for="{ index, start } in virtualizer.getVirtualItems()"
        :key="rowKey(rows[index])"
        class="line"
        role="row"
        :aria-rowindex="index + 2"
        :style="{ ...tracks, top: `${start}px`, height: `${rowHeight}px` }"
        @keydown.down.prevent="focusRow($event, 'nextElementSibling')"
        @keydown.up.prevent="focusRow($event, 'previousElementSibling')"
      >
        <div v-for="{ key, numeric } in columns" :key="key" role="cell" :class="{ numeric }">
          <slot :name="key" :row="rows[index]" />
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.table {
  overflow: auto;
  scroll-padding-top: 48px;
}
.line {
  display: grid;
  align-items: center;
  gap: 16px;
  padding: 0 16px;
  border-bottom: 1px solid var(--grid);
}
.line > * {
  min-width: 0;
}
.head {
  position: sticky;
  z-index: 1;
  top: 0;
  height: 34px;
  border-color: var(--border);
  background: var(--surface-raised);
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 600;
}
.head button {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  padding: 4px 0;
  border: 0;
  background: none;
}
.head button:hover,
[aria-sort] {
  color: var(--text);
}
.body {
  position: relative;
}
.body .line {
  position: absolute;
  inset-inline: 0;
}
.body .line:hover,
.body .line:has(:focus-visible) {
  background: var(--surface-raised);
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import { LIST_HEADERS } from '../../../src-shared/loops/list-columns.ts';
import type { LoopListPlan } from '../../../src-shared/loops/loop-list.ts';
import ClippedName from '../../components/ClippedName.vue';
import MessageBox from '../../components/MessageBox.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import type { Column } from '../../components/table.ts';
import ListProblems from './ListProblems.vue';

const { plan } = defineProps<{ plan: LoopListPlan }>();

const COLUMNS: Column<'loop' | 'column' | 'from' | 'to'>[] = [
  { key: 'loop', label: 'Loop', width: '1fr' },
  { key: 'column', label: 'Change', width: '120px' },
  { key: 'from', label: 'From', width: '1.5fr' },
  { key: 'to', label: 'To', width: '2fr' },
];

const rows = computed(() => [
  ...plan.addedCells.flatMap(({ loop, changes }) => [
    { loop, column: null, from: '', to: '', isFirst: true },
    ...changes
      .filter(({ column }) => column !== LIST_HEADERS.name)
      .map((change) => ({ loop, ...change, isFirst: false })),
  ]),
  ...plan.changed.flatMap(({ loop, changes }) =>
    changes.map((change, index) => ({ loop, ...change, isFirst: index === 0 })),
  ),
]);
const counts = computed(() => ({
  added: plan.added.length,
  changed: plan.changed.length,
  unchanged: plan.unchanged,
}));
</script>

<template>
  <div class="plan stack">
    <template v-if="plan.problems.length">
      <MessageBox kind="error">
        <strong>The list has {{ formatCount(plan.problems.length, 'problem') }}.</strong> Correct the file and
        choose it again.
        <template v-if="plan.problems.some(({ isUnknownTag }) => isUnknownTag)">
          If a tag's data are still to come, drop them here first, or leave out its row.
        </template>
      </MessageBox>
      <ListProblems class="card grow" :problems="plan.problems" />
    </template>
    <p v-else class="counts row" role="status">
      <span v-for="(count, word) in counts" :key="word">
        <strong>{{ count.toLocaleString('en-US') }}</strong> {{ word }}{{ ' ' }}
      </span>
    </p>
    <MessageBox v-if="plan.warnings.length" kind="warning">
      <ul class="warnings" aria-label="Warnings" tabindex="0">
        <li v-for="(warning, index) in plan.warnings" :key="index">{{ warning }}</li>
      </ul>
    </MessageBox>
    <template v-if="!plan.problems.length">
      <VirtualTable
        v-if="rows.length"
        class="changes card grow"
        tabindex="0"
        label="Changes"
        :columns="COLUMNS"
        :rows="rows"
        :row-key="({ loop, column }) => `${column} ${loop}`"
        :row-height="28"
      >
        <template #loop="{ row }">
          <div class="clip" :class="row.isFirst ? 'first' : 'muted'" :title="row.loop">
            <ClippedName :name="row.loop" />
          </div>
        </template>
        <template #column="{ row }">{{ row.column ?? 'New loop' }}</template>
        <template #from="{ row }">
          <div class="clip muted" :title="row.from">{{ row.from || (row.column && '–') }}</div>
        </template>
        <template #to="{ row }">
          <div class="clip" :title="row.to">{{ row.to || (row.column && '(cleared)') }}</div>
        </template>
      </VirtualTable>
      <p v-else class="muted">This list would change nothing.</p>
    </template>
  </div>
</template>

<style scoped>
.plan {
  min-height: 0;
  max-height: 460px;
}
.plan > .card {
  flex: 0 1 auto;
}
.counts {
  gap: 24px;
}
.counts strong {
  font-size: 18px;
}
.warnings {
  max-height: 76px;
  padding: 0;
  overflow: auto;
  list-style: none;
}
.changes {
  font-size: 13px;
}
.first {
  font-weight: 600;
}
</style>

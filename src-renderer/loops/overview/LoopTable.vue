<script setup lang="ts">
import {
  computed,
  nextTick,
  onBeforeUnmount,
  onMounted,
  useTemplateRef,
  type ComponentPublicInstance,
} from 'vue';
import { formatAmplitude, formatTravel } from '../../../src-shared/display/figures.ts';
import { formatDuration } from '../../../src-shared/display/format.ts';
import { ACTION_LABELS, standingOf, verdictLabels } from '../../../src-shared/display/standing.ts';
import { capitalise } from '../../../src-shared/display/text.ts';
import { shownStatus } from '../../../src-shared/display/work.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import SparkLine from '../../charts/SparkLine.vue';
import { useWidth } from '../../charts/use-width.ts';
import ClippedName from '../../components/ClippedName.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import type { Column } from '../../components/table.ts';
import VerdictBadge from '../VerdictBadge.vue';
import { useLoopList } from '../loop-list.ts';

const AFTER_NAME: Column[] = [
  { key: 'finding', label: 'Finding', width: 'minmax(200px, 5.4fr)', sorts: 'ascending' },
  { key: 'action', label: 'Action', width: '74px', sorts: 'ascending' },
  { key: 'trend', label: 'PV trend', width: 'minmax(64px, 1fr)' },
  { key: 'period', label: 'Period', width: '54px', numeric: true, sorts: 'descending' },
  // Amplitudes are in each loop's own unit, so an order would mean nothing.
  { key: 'amplitude', label: 'Amplitude', width: '80px', numeric: true },
  { key: 'stiction', label: 'Stiction', width: '58px', numeric: true, sorts: 'descending' },
  { key: 'importance', label: 'Importance', width: '78px', sorts: 'descending' },
  { key: 'status', label: 'Status', width: '58px', sorts: 'descending' },
  { key: 'score', label: 'Score', width: '56px', numeric: true, sorts: 'descending' },
];

/** A table narrower than this leaves these columns to the loop's own screen. */
const NARROW = { pixels: 1000, without: ['trend', 'amplitude'] };

const loops = useLoopList();
const table = useTemplateRef<ComponentPublicInstance>('table');
const scroller = (): HTMLElement | undefined => table.value?.$el;
const tableWidth = useWidth(scroller);
const isNarrow = computed(() => tableWidth.value < NARROW.pixels);
const columns = computed((): Column[] => {
  const longest = (loops.all ?? []).reduce((most, { name }) => Math.max(most, name.length), 0);
  const width = `minmax(84px, ${Math.min(2.4, Math.max(loops.hasAreas ? 1.6 : 1, longest / 9))}fr)`;
  const shown = AFTER_NAME.filter(({ key }) => !isNarrow.value || !NARROW.without.includes(key));
  return [{ key: 'name', label: 'Loop', width, sorts: 'ascending' }, ...shown];
});

/** The area is left to the filter, where that names it. */
const placeOf = ({ area, type }: LoopSummary): string =>
  [loops.area === undefined && area, type !== 'unknown' && capitalise(type)].filter(Boolean).join(' · ');

function summaryOf(verdict: Verdict | null): string {
  if (!verdict) return 'Not reviewed yet.';
  const others = verdictLabels(verdict).slice(1);
  return others.length > 0 ? `${verdict.headline} Also: ${others.join(', ')}.` : verdict.headline;
}

onMounted(() => nextTick(() => scroller()?.scrollTo(0, loops.scrollTop)));
onBeforeUnmount(() => (loops.scrollTop = scroller()?.scrollTop ?? 0));
</script>

<template>
  <VirtualTable
    ref="table"
    :sort="loops.sort"
    label="Loops"
    :columns="columns"
    :rows="loops.shown"
    :row-key="({ id }) => id"
    :row-height="50"
    @update:sort="loops.sort = $event ?? loops.sort"
  >
    <template #name="{ row }">
      <RouterLink
        :to="`/loops/${row.id}`"
        class="name clip"
        :title="[row.name, placeOf(row), row.description].filter(Boolean).join('\n')"
        ><ClippedName :name="row.name"
      /></RouterLink>
      <div class="small muted clip">{{ placeOf(row) }}</div>
    </template>
    <template #finding="{ row }">
      <div class="verdict" :class="{ stacked: isNarrow }">
        <VerdictBadge :verdict="row.verdict" />
        <span class="headline">{{ summaryOf(row.verdict) }}</span>
      </div>
    </template>
    <template #action="{ row }">
      <strong v-if="row.verdict && row.needsWork">{{ ACTION_LABELS[row.verdict.action] }}</strong>
      <template v-else>–</template>
      <div v-if="row.verdict?.isIntermittent" class="small muted remark">Intermittent</div>
    </template>
    <template #trend="{ row }">
      <SparkLine :values="row.sparkline" :class="{ calm: standingOf(row.verdict) !== 'attention' }" />
    </template>
    <template #period="{ row }">{{
      row.verdict?.periodSeconds ? formatDuration(row.verdict.periodSeconds) : '–'
    }}</template>
    <template #amplitude="{ row }"
      ><div class="clip">{{ formatAmplitude(row.verdict, row.pvUnit) ?? '–' }}</div></template
    >
    <template #stiction="{ row }">{{ formatTravel(row.verdict?.stictionPercent) ?? '–' }}</template>
    <template #importance="{ row }">
      <span :class="{ muted: row.importance === 'normal' }">{{ capitalise(row.importance) }}</span>
    </template>
    <template #status="{ row }">
      <span :class="{ muted: row.status === 'open' }">{{ capitalise(shownStatus(row)) }}</span>
      <div v-if="row.overrule" class="small muted remark">Overruled</div>
    </template>
    <template #score="{ row }">
      <template v-if="row.score !== null">
        {{ Math.round(row.score) }}
        <div class="meter">
          <div :class="standingOf(row.verdict)" :style="{ width: `${Math.min(100, row.score)}%` }" />
        </div>
      </template>
    </template>
  </VirtualTable>
</template>

<style scoped>
.table {
  font-size: 13px;
}
.table :deep(.line) {
  gap: 12px;
}
.name {
  display: block;
  font-size: 14px;
  font-weight: 600;
  text-decoration: none;
}
/* The whole row is the link. */
.name::after {
  position: absolute;
  inset: 0;
  content: '';
}
.verdict {
  display: grid;
  grid-template-columns: minmax(124px, max-content) 1fr;
  align-items: center;
  justify-items: start;
  gap: 8px;
}
.headline {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  line-height: 1.3;
  text-wrap: pretty;
}
.stacked {
  grid-template-columns: 1fr;
  gap: 2px;
}
.stacked .badge {
  padding-block: 1px;
}
.stacked .headline {
  -webkit-line-clamp: 1;
}
.remark {
  white-space: nowrap;
}
.calm {
  color: var(--line-soft);
}
.meter {
  height: 4px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--selected);
}
.meter div {
  height: 100%;
  background: var(--line-soft);
}
.meter .attention {
  background: var(--abnormal);
}
</style>

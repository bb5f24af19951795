<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { CycleGroup, SpectralRow } from '../../../src-shared/loops/shared-cycles.ts';
import { useWidth } from '../../charts/use-width.ts';
import ClippedName from '../../components/ClippedName.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import type { Column } from '../../components/table.ts';
import { barsOf, describeSpectrum, mapRows, periodAxis } from './spectral-map.ts';

const { spectra, groups } = defineProps<{ spectra: SpectralRow[]; groups: CycleGroup[] }>();

const COLUMNS: Column<'loop' | 'group' | 'spectrum'>[] = [
  { key: 'loop', label: 'Loop', width: '110px' },
  { key: 'group', label: 'Group', width: '70px' },
  { key: 'spectrum', label: 'PV’s variance (%, root scale)', width: '1fr' },
];
const tracks = { gridTemplateColumns: COLUMNS.map(({ width }) => width).join(' ') };

const rows = computed(() => mapRows(spectra, groups));
const ticks = useTemplateRef('ticks');
const axisWidth = useWidth(() => ticks.value);
const axis = computed(() => periodAxis(spectra, axisWidth.value));
const gridLines = computed(() => axis.value.ticks.map(({ at }) => `M${at} 0V1`).join(''));
</script>

<template>
  <section class="list card" aria-labelledby="spectral-map">
    <div class="title">
      <h2 id="spectral-map">Spectral map</h2>
      <p class="muted small">A tall bar is a strong cycle. Loops that share one have their bars in line.</p>
    </div>
    <VirtualTable
      class="rows grow"
      label="Spectra"
      :columns="COLUMNS"
      :rows="rows"
      :row-key="({ id, group }) => `${group} ${id}`"
      :row-height="28"
    >
      <template #loop="{ row }">
        <RouterLink :to="`/loops/${row.id}`" class="name clip" :title="row.name"
          ><ClippedName :name="row.name"
        /></RouterLink>
      </template>
      <template #group="{ row }">
        <strong v-if="row.isSource" class="small">{{ row.group }}, source</strong>
        <span v-else class="small">{{ row.group }}</span>
      </template>
      <template #spectrum="{ row }">
        <svg role="img" :viewBox="`0 0 ${axis.bands} 1`" preserveAspectRatio="none">
          <title>{{ describeSpectrum(row.spectrum) }}</title>
          <path class="grid" :d="gridLines" />
          <path :class="row.group ? 'shared' : 'alone'" :d="barsOf(row.spectrum, axis)" />
        </svg>
      </template>
    </VirtualTable>
    <div class="axis muted small" :style="tracks">
      <div ref="ticks" class="ticks">
        <span
          v-for="{ at, label } in axis.ticks"
          :key="label"
          :style="{ left: `${(100 * at) / axis.bands}%` }"
          >{{ label }}</span
        >
        <p>Period</p>
      </div>
    </div>
  </section>
</template>

<style scoped>
.title {
  padding: 12px 16px 10px;
}
/* The same gutter in both keeps the axis under its bars. */
.rows,
.axis {
  scrollbar-gutter: stable;
}
.name {
  display: block;
}
svg {
  display: block;
  width: 100%;
  height: 27px;
}
.grid {
  stroke: var(--border);
  vector-effect: non-scaling-stroke;
}
.shared {
  fill: var(--line-main);
}
.alone {
  fill: var(--line-soft);
}
.axis {
  display: grid;
  flex: none;
  gap: 16px;
  overflow: hidden;
  padding: 4px 16px 6px;
  border-top: 1px solid var(--border);
}
.ticks {
  position: relative;
  grid-column: 3;
  padding-top: 18px;
  text-align: center;
}
.ticks span {
  position: absolute;
  top: 0;
  translate: -50%;
  white-space: nowrap;
}
</style>

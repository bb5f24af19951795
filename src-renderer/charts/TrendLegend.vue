<script setup lang="ts">
import { computed } from 'vue';
import { STOP_LABELS } from '../../src-shared/display/stops.ts';
import { formatSample, formatTime, withUnit } from '../../src-shared/display/text.ts';
import type { Stop } from '../../src-shared/loops/stops.ts';
import type { TimeRange, Trend } from '../../src-shared/series/tags.ts';
import ClippedName from '../components/ClippedName.vue';
import LegendKey from './LegendKey.vue';
import {
  edgesOf,
  LIMIT_STYLE,
  trendOf,
  valueAt,
  valueNear,
  valueSpan,
  type Band,
  type Pane,
  type Pen,
} from './panes.ts';

/** How near the cursor must be to a marker, as a share of the view. */
const MARKER_REACH = 0.01;

const { panes, trends, view, cursor, stops } = defineProps<{
  panes: Pane[];
  trends: Map<string, Trend>;
  view: TimeRange;
  cursor: number | null;
  shadedLabel: string | undefined;
  stops: Stop[];
  brushes: boolean;
}>();

const stopReasons = computed(() =>
  [...new Set(stops.map(({ reason }) => STOP_LABELS[reason].toLowerCase()))].join(', '),
);

/** A key that several panes share is given once, until the cursor gives each a value. */
function isRepeated(label: string, index: number): boolean {
  const hasKey = ({ pens, band }: Pane): boolean => [...pens, band].some((key) => key?.label === label);
  return cursor === null && panes.slice(0, index).some(hasKey);
}

function reading(pen: Pen): string {
  const trend = trendOf(pen, trends);
  if (!trend || cursor === null) return '';
  const value = pen.marker
    ? valueNear(trend, cursor, MARKER_REACH * (view.to - view.from))
    : valueAt(trend, cursor);
  if (value === undefined) return pen.marker ? '' : 'no data';
  return withUnit(formatSample(value, valueSpan(trend)), value === null ? null : trend.unit);
}

function bandReading(band: Band): string {
  const ends = edgesOf(band, trends).map((trend) => {
    const value = trend && cursor !== null ? valueAt(trend, cursor) : null;
    return trend && typeof value === 'number' ? formatSample(value, valueSpan(trend)) : null;
  });
  return ends.includes(null) ? '' : ends.join(' to ');
}
</script>

<template>
  <div class="legend row">
    <template v-for="({ pens, band, limits }, index) in panes" :key="index">
      <LegendKey
        v-for="pen in pens.filter(({ label }) => !isRepeated(label, index))"
        :key="pen.label"
        :line="pen"
      >
        <ClippedName class="muted" :name="pen.label" />
        <strong v-if="cursor !== null" class="numeric">{{ reading(pen) }}</strong>
      </LegendKey>
      <span v-if="band && !isRepeated(band.label, index)" class="row small">
        <span class="swatch strong" /><span class="muted">{{ band.label }}</span>
        <strong v-if="cursor !== null" class="numeric">{{ bandReading(band) }}</strong>
      </span>
      <LegendKey v-for="{ label } in limits" :key="label" :line="LIMIT_STYLE" class="muted">{{
        label
      }}</LegendKey>
    </template>
    <span v-if="shadedLabel" class="row small muted">
      <span class="swatch" :class="{ strong: brushes }" />{{ shadedLabel }}
    </span>
    <span v-if="stopReasons" class="row small muted"
      ><span class="swatch hatched" />Left out: {{ stopReasons }}</span
    >
    <strong v-if="cursor !== null" class="aside small numeric">{{ formatTime(cursor) }}</strong>
    <span v-else class="aside small muted">
      Drag to {{ brushes ? 'mark' : 'select' }} · Shift+drag to pan · Ctrl+wheel to zoom
    </span>
  </div>
</template>

<style scoped>
.legend {
  flex-wrap: wrap;
  gap: 2px 16px;
  margin-top: -8px;
}
.swatch {
  width: 14px;
  height: 12px;
  border: 1px solid var(--border);
  background: var(--band);
}
.strong {
  background: var(--spread);
}
.hatched {
  background: repeating-linear-gradient(-45deg, var(--band) 0 3px, var(--line-soft) 3px 4px);
}
.aside {
  margin-left: auto;
}
</style>

<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { formatSpan } from '../../src-shared/display/text.ts';
import type { Stop } from '../../src-shared/loops/stops.ts';
import type { TimeRange } from '../../src-shared/series/tags.ts';
import IconButton from '../components/IconButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useQuery } from '../host/use-query.ts';
import TimeField from './TimeField.vue';
import TrendCanvas from './TrendCanvas.vue';
import TrendLegend from './TrendLegend.vue';
import { tagsOf, type Pane } from './panes.ts';
import { keepInside, pan, sameRange, zoom } from './view.ts';

const {
  panes,
  extent,
  shaded = null,
  stops = [],
  title = 'Trend',
} = defineProps<{
  panes: Pane[];
  title?: string;
  /** All the time there is data for. */
  extent: TimeRange;
  shaded?: { ranges: TimeRange[]; label: string } | null;
  /** Times that were left out. */
  stops?: Stop[];
  /** A drag marks a range, and does not zoom. */
  brushes?: boolean;
}>();
const emit = defineEmits<{ brush: [TimeRange] }>();
const view = defineModel<TimeRange>('view', { required: true });

const tags = computed(() => tagsOf(panes));
const names = computed(() =>
  [...new Set(panes.flatMap(({ pens }) => pens.map(({ label }) => label)))].join(', '),
);
const pixels = Math.min(4000, Math.max(600, window.innerWidth));
const { data, task } = useQuery(
  'tags.trend',
  () => (tags.value.length ? { tags: tags.value, range: view.value, pixels } : null),
  'tags',
);
const trends = computed(() => new Map(data.value?.map((trend) => [trend.tag, trend])));
const showsAll = computed(() => sameRange(view.value, extent));
const stopsInView = computed(() =>
  stops.filter(({ from, to }) => to >= view.value.from && from <= view.value.to),
);
const cursor = ref<number | null>(null);

function show(range: TimeRange): void {
  view.value = keepInside(range, extent);
}

// A view of everything takes in new data. A zoomed one stays put, unless its data goes away.
watch(
  () => extent,
  (now, before) => {
    const wanted = sameRange(view.value, before) ? now : view.value;
    const isOutside = wanted.to < now.from || wanted.from > now.to;
    if (isOutside || !sameRange(wanted, view.value)) show(wanted);
  },
);

/** Moves one end. If it passes the other, the view keeps its length. */
function showBetween(end: keyof TimeRange, time: number): void {
  const span = view.value.to - view.value.from;
  const range = { ...view.value, [end]: Math.min(Math.max(time, extent.from), extent.to) };
  if (range.from < range.to) show(range);
  else if (end === 'from') show({ from: range.from, to: Math.min(range.from + span, extent.to) });
  else show({ from: Math.max(range.to - span, extent.from), to: range.to });
}

const fields = [useTemplateRef('from'), useTemplateRef('to')];
/** False while From or To cannot be read, so that the view is not what the user asked for. That field says why. */
const checkTimes = (): boolean => fields.every((field) => field.value?.reportValidity() ?? true);

const MOVES = [
  { icon: 'left', label: 'Earlier', keys: ['ArrowLeft'], move: () => show(pan(view.value, -0.25)) },
  { icon: 'right', label: 'Later', keys: ['ArrowRight'], move: () => show(pan(view.value, 0.25)) },
  { icon: 'plus', label: 'Zoom in', keys: ['+', '='], move: () => show(zoom(view.value, 2)) },
  { icon: 'minus', label: 'Zoom out', keys: ['-'], move: () => show(zoom(view.value, 0.5)) },
] as const;

function onKey(event: KeyboardEvent): void {
  const found = MOVES.find(({ keys }) => keys.some((key) => key === event.key));
  if (!found || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  found.move();
}
</script>

<template>
  <section class="stack" :aria-label="title" :aria-busy="task.running">
    <div class="toolbar row">
      <h2 class="grow">
        {{ title }}
        <span class="muted small"
          >{{ showsAll ? 'all' : `${formatSpan(view)} of` }} {{ formatSpan(extent) }}</span
        >
      </h2>
      <div class="group row">
        <TimeField ref="from" label="From" :time="view.from" @enter="showBetween('from', $event)" />
        <TimeField ref="to" label="To" :time="view.to" @enter="showBetween('to', $event)" />
      </div>
      <div class="group row">
        <div class="moves row">
          <IconButton
            v-for="{ icon, label, move } in MOVES"
            :key="icon"
            :icon="icon"
            :label="label"
            @click="move"
          />
          <button type="button" class="button" :disabled="showsAll" @click="show(extent)">Show all</button>
        </div>
        <slot name="actions" :check-times="checkTimes" />
      </div>
    </div>
    <slot />
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <TrendCanvas
      role="application"
      tabindex="0"
      :aria-label="`Trend of ${names}. Arrow keys pan, plus and minus zoom, Home shows all.`"
      :panes="panes"
      :trends="trends"
      :view="view"
      :extent="extent"
      :shaded="shaded?.ranges ?? null"
      :stops="stopsInView"
      :brushes="brushes"
      @brush="emit('brush', $event)"
      @view="show"
      @cursor="cursor = $event"
      @keydown="onKey"
      @keydown.home.prevent="show(extent)"
      @dblclick="show(extent)"
    />
    <TrendLegend
      :panes="panes"
      :trends="trends"
      :view="view"
      :cursor="cursor"
      :shaded-label="shaded?.label"
      :stops="stopsInView"
      :brushes="brushes"
    />
  </section>
</template>

<style scoped>
.toolbar,
.group {
  flex-wrap: wrap;
  justify-content: flex-end;
}
h2 {
  min-width: max-content;
}
.moves {
  gap: 4px;
}
</style>

<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { TagSummary, TimeRange } from '../../src-shared/series/tags.ts';
import type { Pane } from '../charts/panes.ts';
import TrendPanel from '../charts/TrendPanel.vue';
import { keepInside, sameRange } from '../charts/view.ts';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import { isElapsed } from '../../src-shared/display/text.ts';

const MOST_DRAWN = 16;
/** What the window leaves beside the headings, the time axis and the legend. */
const SHARED_HEIGHT = Math.max(240, window.innerHeight - 400);
const LEAST_PANE_HEIGHT = 90;

const props = defineProps<{ tags: TagSummary[] }>();

// Elapsed and clock times lie decades apart, so on one axis neither could be seen.
const comparable = computed(() =>
  props.tags.filter(({ from }) => isElapsed(from) === isElapsed(props.tags[0].from)),
);
const drawn = computed(() => comparable.value.slice(0, MOST_DRAWN));
const panes = computed(() =>
  drawn.value.map(({ name }): Pane => ({
    name,
    height: Math.max(LEAST_PANE_HEIGHT, SHARED_HEIGHT / drawn.value.length),
    pens: [{ tag: name, label: name, colour: 'main' }],
  })),
);
const extent = computed(() => ({
  from: Math.min(...drawn.value.map(({ from }) => from)),
  to: Math.max(...drawn.value.map(({ to }) => to)),
}));

/** Unset while everything is shown, so that the view grows with the tags. */
const zoomed = shallowRef<TimeRange>();
const view = computed({
  get: () => (zoomed.value ? keepInside(zoomed.value, extent.value) : extent.value),
  set: (range) => (zoomed.value = sameRange(range, extent.value) ? undefined : range),
});
</script>

<template>
  <div class="trend card padded stack">
    <MessageBox v-if="comparable.length < tags.length" kind="info">
      Tags in elapsed time and tags with dates cannot share a trend. Those like {{ tags[0].name }} are drawn.
    </MessageBox>
    <MessageBox v-if="drawn.length < comparable.length" kind="info"
      >The first {{ MOST_DRAWN }} ticked tags are drawn.</MessageBox
    >
    <TrendPanel v-if="drawn.length" v-model:view="view" :panes="panes" :extent="extent" />
    <EmptyState
      v-else
      icon="wave"
      title="Trend any tags"
      text="Tick tags in the list to draw them over one time axis, or to export only those."
    />
  </div>
</template>

<style scoped>
.trend {
  overflow: auto;
}
</style>

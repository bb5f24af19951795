<script setup lang="ts">
import { computed } from 'vue';
import type { EstimatorSummary } from '../../../src-shared/estimators/estimation.ts';
import ChosenPanes from '../../charts/ChosenPanes.vue';
import LatestButton from '../../charts/LatestButton.vue';
import { paneHeight, type Pane, type Pen } from '../../charts/panes.ts';
import { useFollowingView } from '../../charts/use-following-view.ts';
import { extentOf } from '../../charts/view.ts';
import { useQuery } from '../../host/use-query.ts';
import { shownValues } from '../shown-values.ts';

const OPENING_SPAN_MS = 3 * 86_400_000;

const { estimator } = defineProps<{ estimator: EstimatorSummary }>();
const { data } = useQuery('tags.list', () => ({}), 'tags', 'estimators');
const known = computed(() => new Map(data.value?.map((tag) => [tag.name, tag])));
const written = computed(() =>
  shownValues(estimator).values.filter(({ tags }) =>
    Object.values(tags).every((tag) => known.value.has(tag)),
  ),
);
const extent = computed(() => {
  const ranges = written.value.flatMap(({ tags }) => known.value.get(tags.value) ?? []);
  return extentOf(ranges.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b));
});
const view = useFollowingView(() => extent.value, OPENING_SPAN_MS);

const panes = computed(() =>
  written.value.map(({ label: name, tags, measuredBy, isPrediction, period }): Pane => {
    const pens: Pen[] = [{ tag: tags.value, label: isPrediction ? 'Predicted' : 'Estimate', colour: 'main' }];
    if (measuredBy !== null && known.value.has(measuredBy))
      pens.push({ tag: measuredBy, label: 'Measured', colour: 'soft', marker: 'dot' });
    const band = {
      label: `95 % ${isPrediction ? 'prediction' : 'confidence'} interval`,
      lower: tags.lower,
      upper: tags.upper,
    };
    return { name, height: paneHeight(written.value.length), pens, band, period };
  }),
);
</script>

<template>
  <ChosenPanes
    v-if="panes.length"
    v-model:view="view"
    class="card padded"
    title="Trend"
    :panes="panes"
    :extent="extent"
  >
    <template #actions><LatestButton v-model="view" :extent="extent" /></template>
  </ChosenPanes>
  <p v-else-if="data" class="card padded muted">The trend appears with the first estimate.</p>
</template>

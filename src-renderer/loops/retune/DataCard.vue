<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import { EXCITATION_LABELS, LEFT_OUT_LABELS } from '../../../src-shared/display/retune.ts';
import { formatRange, formatSpan } from '../../../src-shared/display/text.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { Retune } from '../../../src-shared/loops/retune.ts';
import type { Stop } from '../../../src-shared/loops/stops.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import TrendPanel from '../../charts/TrendPanel.vue';
import { keepInside, zoom } from '../../charts/view.ts';
import { loopPanes } from '../detail/loop-trend.ts';

const { loop, retune, range } = defineProps<{
  loop: LoopSummary;
  retune: Retune | undefined;
  /** The one that the user chose. */
  range: TimeRange | undefined;
  stops: Stop[];
}>();
const emit = defineEmits<{ choose: [TimeRange] }>();

const panes = computed(() => loopPanes(loop.tags));
const chosenView = shallowRef<TimeRange>();
const view = computed({
  get: () => chosenView.value ?? range ?? loop.dataRange,
  set: (shown) => (chosenView.value = shown),
});
const moves = computed(() =>
  [
    ...(retune?.used ?? []).map((move) => ({ ...move, use: 'Used' })),
    ...(retune?.leftOut ?? []).map((move) => ({ ...move, use: `Left out: ${LEFT_OUT_LABELS[move.reason]}` })),
  ].sort((a, b) => b.from - a.from),
);
const summary = computed(() => {
  if (!retune?.searched) return '';
  const { searched, used, leftOut } = retune;
  const left = leftOut.length > 0 ? `, and ${leftOut.length} left out` : '';
  return `Searched ${formatRange(searched)}: ${formatCount(used.length, 'segment')} used${left}.`;
});
</script>

<template>
  <div class="card padded stack">
    <TrendPanel
      v-model:view="view"
      title="Data used"
      :panes="panes"
      :extent="loop.dataRange"
      :shaded="retune?.used.length ? { ranges: retune.used, label: 'Used' } : null"
      :stops="stops"
    >
      <template #actions="{ checkTimes }">
        <button type="button" class="button" @click="checkTimes() && emit('choose', view)">
          Use this range
        </button>
      </template>
      <div>
        <p>{{ summary }}</p>
        <p class="small muted">
          To choose the data yourself, bring a set point move or a bump into view, with some steady time
          before it, and choose Use this range.
        </p>
      </div>
    </TrendPanel>
    <details v-if="moves.length > 0">
      <summary class="small">Each segment</summary>
      <div class="scroller">
        <table aria-label="Segments">
          <thead>
            <tr>
              <th>Time</th>
              <th>Kind</th>
              <th class="numeric">Length</th>
              <th>Use</th>
              <td />
            </tr>
          </thead>
          <tbody>
            <tr v-for="(move, index) in moves" :key="index">
              <td>{{ formatRange(move) }}</td>
              <td>{{ EXCITATION_LABELS[move.kind] }}</td>
              <td class="numeric">{{ formatSpan(move) }}</td>
              <td>{{ move.use }}</td>
              <td class="numeric">
                <button
                  type="button"
                  class="button slim"
                  :aria-label="`Show ${formatRange(move)}`"
                  @click="view = keepInside(zoom(move, 0.8), loop.dataRange)"
                >
                  Show
                </button>
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </details>
  </div>
</template>

<style scoped>
.scroller {
  max-height: 220px;
}
tbody td {
  padding-block: 3px;
}
</style>

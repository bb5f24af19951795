<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { formatSpan, formatTime } from '../../../src-shared/display/text.ts';
import type { ValveTrace } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import TrendPanel from '../../charts/TrendPanel.vue';
import { extentOf } from '../../charts/view.ts';
import { describeReversals, formatOpTravel, valvePanes, waitsOf } from './valve-response.ts';

const { trace, loop, isAbnormal } = defineProps<{
  trace: ValveTrace;
  loop: LoopSummary;
  isAbnormal: boolean;
}>();

const extent = computed(() => extentOf(trace.times));
const view = shallowRef(extent.value);
const panes = computed(() => valvePanes(trace, loop, isAbnormal));
const shaded = computed(() => {
  const ranges = waitsOf(trace.reversals);
  return ranges.length > 0 ? { ranges, label: 'OP moves and PV waits' } : null;
});
</script>

<template>
  <div class="card padded stack">
    <TrendPanel v-model:view="view" title="Valve response" :panes="panes" :extent="extent" :shaded="shaded">
      <div>
        <p>{{ describeReversals(trace.reversals, loop.opUnit) }}</p>
        <p class="small muted">
          A free valve answers as soon as OP turns, dead time aside. The lowest pane shows which model follows
          PV better.
        </p>
      </div>
    </TrendPanel>
    <details v-if="trace.reversals.length">
      <summary class="small">Each reversal</summary>
      <div class="scroller" tabindex="0" role="group" aria-label="Reversal list">
        <table aria-label="Reversals">
          <thead>
            <tr>
              <th>OP turned at</th>
              <th class="numeric">OP travelled</th>
              <th class="numeric">PV answered after</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ turnedAt, answeredAt, travel } in trace.reversals" :key="turnedAt">
              <td>{{ formatTime(turnedAt) }}</td>
              <td class="numeric">{{ formatOpTravel(travel, loop.opUnit) }}</td>
              <td class="numeric">
                {{ answeredAt === null ? 'No answer' : formatSpan({ from: turnedAt, to: answeredAt }) }}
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
  max-width: 520px;
}
</style>

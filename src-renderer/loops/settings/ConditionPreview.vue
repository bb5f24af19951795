<script setup lang="ts">
import { computed } from 'vue';
import type { Output } from '../../../src-shared/api/outputs.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import { STOP_LABELS } from '../../../src-shared/display/stops.ts';
import { formatMinute, formatSpan } from '../../../src-shared/display/text.ts';
import AppIcon from '../../components/AppIcon.vue';
import { STRIP_WIDTH, stripPath } from './stop-strip.ts';

const { trial, settlingSeconds } = defineProps<{
  trial: Output<'conditions.try'>;
  settlingSeconds: number;
}>();

const doubt = computed(() => {
  if (trial.runningShare === null) return 'Its tags have no good values together, so it leaves nothing out.';
  return trial.runningShare < 0.005
    ? 'It is hardly ever true, so nearly all the data would be left out.'
    : '';
});
const summary = computed(() => {
  const { runningShare, range, stops } = trial;
  if (stops.length === 0) return `True all through the latest ${formatSpan(range)}: nothing is left out.`;
  const percent = Math.min(99, Math.round(100 * (runningShare ?? 0)));
  return `Running ${percent} % of the latest ${formatSpan(range)}, with ${formatCount(stops.length, 'stop')}.`;
});
const restarts = computed(() =>
  settlingSeconds > 0 ? trial.stops.map(({ to }) => ({ from: to, to: to + 1000 * settlingSeconds })) : [],
);
</script>

<template>
  <div class="preview stack">
    <p v-if="doubt" class="warns row"><AppIcon name="warning" />{{ doubt }}</p>
    <p v-else>{{ summary }}</p>
    <template v-if="trial.runningShare !== null">
      <div>
        <svg class="strip" :viewBox="`0 0 ${STRIP_WIDTH} 1`" preserveAspectRatio="none" aria-hidden="true">
          <path class="settling" :d="stripPath(restarts, trial.range)" transform="matrix(1 0 0 .5 0 .5)" />
          <path class="stopped" :d="stripPath(trial.stops, trial.range)" />
        </svg>
        <div class="ends row small muted">
          <span>{{ formatMinute(trial.range.from) }}</span>
          <span>{{ formatMinute(trial.range.to) }}</span>
        </div>
      </div>
      <p class="small muted">While its tags are bad, a condition keeps its last value.</p>
      <div class="row small muted" aria-hidden="true">
        <span class="key" />Running <span class="key stopped" />{{ STOP_LABELS.stopped }}
        <template v-if="settlingSeconds > 0"
          ><span class="key settling" />{{ STOP_LABELS.settling }}</template
        >
      </div>
    </template>
  </div>
</template>

<style scoped>
.preview {
  gap: 8px;
}
.strip,
.key {
  border: 1px solid var(--border-strong);
  background: var(--surface);
}
.strip {
  display: block;
  width: 100%;
  height: 24px;
}
.ends {
  justify-content: space-between;
}
.key {
  width: 14px;
  height: 12px;
}
.key ~ .key {
  margin-left: 8px;
}
.stopped {
  background: var(--text-muted);
  fill: var(--text-muted);
}
.settling {
  background: linear-gradient(var(--surface) 50%, var(--line-soft) 50%);
  fill: var(--line-soft);
}
</style>

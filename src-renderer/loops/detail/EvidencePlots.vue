<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../../src-shared/display/format.ts';
import type { Diagnosis } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import PlotCard from '../../charts/PlotCard.vue';
import {
  autocorrelationPlot,
  loggedValvePlot,
  pvAgainstOpPlot,
  spectrumPlot,
  valvePlot,
} from './evidence-plots.ts';

const TOO_LITTLE = 'This segment holds too little moving data for the plot. Try a longer range.';

const props = defineProps<{ diagnosis: Diagnosis; loop: LoopSummary }>();
const isMaster = computed(() => props.loop.slaves.length > 0);
const whyNoValve = computed(() => {
  if (isMaster.value) return 'A master has no valve. Its OP is its slave’s set point.';
  return props.diagnosis.verdict.oscillating
    ? 'The valve’s position could not be estimated from this segment.'
    : 'The valve’s position is estimated only where the loop cycles.';
});
const misfits = computed(() =>
  props.diagnosis.evidence.valve?.fits
    .map(({ shape, rmse }) => `${shape} ${formatNumber(rmse, 2)}`)
    .join(', '),
);
</script>

<template>
  <div class="two-columns">
    <PlotCard
      v-if="diagnosis.evidence.loggedValve"
      class="wide"
      title="Logged valve against OP"
      guide="The valve's own feedback. Flat runs are where OP moved and the valve did not."
      :plot="loggedValvePlot(diagnosis, loop)"
      :missing="TOO_LITTLE"
    />
    <PlotCard
      title="PV against OP"
      guide="Sharp corners hint at a valve that sticks. Lag alone draws a smooth ellipse."
      :plot="pvAgainstOpPlot(diagnosis, loop)"
      :missing="TOO_LITTLE"
    />
    <PlotCard
      title="Estimated valve against OP"
      guide="A free valve follows OP along a line. A sticky one traces a trapezoid. Only its width is measured."
      :plot="isMaster ? null : valvePlot(diagnosis, loop)"
      :missing="whyNoValve"
    >
      <p v-if="misfits && !isMaster" class="small muted">
        <strong>Misfit of each shape:</strong> {{ misfits }}.
      </p>
    </PlotCard>
    <PlotCard
      title="Spectrum"
      guide="A tall, narrow peak is a regular cycle."
      :plot="spectrumPlot(diagnosis)"
      :missing="TOO_LITTLE"
    />
    <PlotCard
      title="Autocorrelation"
      guide="A cycle keeps swinging; noise dies away at once."
      :plot="autocorrelationPlot(diagnosis)"
      :missing="TOO_LITTLE"
    />
  </div>
</template>

<style scoped>
.wide {
  grid-column: 1 / -1;
}
</style>

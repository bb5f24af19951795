<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../../src-shared/display/format.ts';
import { withUnit } from '../../../src-shared/display/text.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { Advice } from '../../../src-shared/loops/retune.ts';
import LegendKey from '../../charts/LegendKey.vue';
import XyChart from '../../charts/XyChart.vue';
import { STEP_LINES, stepPlot } from './step-plots.ts';

const props = defineProps<{ retune: LoopRetune; advice: Advice; speed: number }>();

const steps = computed(() => {
  const {
    retune,
    advice: { scenario },
  } = props;
  return [
    { step: 'setPoint', name: 'Set point step', size: scenario.setPointStep, unit: retune.pvUnit, where: '' },
    { step: 'load', name: 'Load step', size: scenario.loadStep, unit: retune.opUnit, where: 'in OP' },
  ] as const;
});
const keys = computed(() =>
  Object.values(STEP_LINES).filter((line) => line !== STEP_LINES.present || props.advice.present),
);
</script>

<template>
  <section class="card padded stack" aria-label="Predicted response">
    <div class="head row">
      <h2 class="grow">Predicted response <span class="small muted">as changes from rest</span></h2>
      <div class="keys row">
        <LegendKey v-for="line in keys" :key="line.label" class="muted" :line="line">{{
          line.label
        }}</LegendKey>
      </div>
    </div>
    <div class="steps grow">
      <div v-for="{ step, name, size, unit, where } in steps" :key="step" class="step">
        <h3 class="small">{{ name }} of {{ withUnit(formatNumber(size, 2), unit) }} {{ where }}</h3>
        <XyChart
          v-for="signal in ['pv', 'op'] as const"
          :key="signal"
          :label="`Plot: ${signal.toUpperCase()} after a ${name.toLowerCase()}`"
          v-bind="stepPlot(props, step, signal)"
          has-no-legend
        />
      </div>
    </div>
  </section>
</template>

<style scoped>
.head {
  flex-wrap: wrap;
  gap: 0 14px;
}
.keys {
  gap: 14px;
}
h2 {
  min-width: max-content;
}
.steps {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 14px;
  --plot-height: 150px;
}
.step {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
h3 {
  margin-bottom: 2px;
  text-align: center;
}
</style>

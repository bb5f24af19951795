<script setup lang="ts">
import { computed } from 'vue';
import { axisTitle } from '../../../src-shared/display/text.ts';
import type { InputEffect } from '../../../src-shared/sensors/audit.ts';
import type { Plot } from '../../charts/plot.ts';
import XyChart from '../../charts/XyChart.vue';

/** The effects come strongest first. */
const MOST_CURVES = 12;

const { effects, unit } = defineProps<{ effects: InputEffect[]; target: string; unit: string | null }>();
const plots = computed(() => {
  const curved = effects
    .flatMap(({ curve, ...effect }) => (curve ? { curve, ...effect } : []))
    .slice(0, MOST_CURVES);
  const all = curved.flatMap(({ curve }) => curve.y);
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const margin = 0.05 * (high - low);
  // One scale for all, so that a weak input looks weak.
  const y = { title: axisTitle('Estimate', unit), min: low - margin, max: high + margin };
  return curved.map(({ input, unit: inputUnit, curve }): Plot & { label: string } => ({
    label: `Response to ${input}`,
    x: { title: axisTitle(input, inputUnit) },
    y,
    lines: [{ label: input, curve, colour: 'main', width: 2 }],
  }));
});
</script>

<template>
  <section v-if="plots.length" class="card padded stack" aria-label="Response curves">
    <div>
      <h2>Response curves</h2>
      <p class="small muted">
        This model is not linear, so a gain is an average, and it has no equation to copy. Each curve is the
        settled estimate of
        {{ target }} as one input crosses its range in training.
      </p>
    </div>
    <div class="curves"><XyChart v-for="plot in plots" :key="plot.label" v-bind="plot" /></div>
  </section>
</template>

<style scoped>
.curves {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
  gap: 14px;
  --plot-height: 180px;
}
</style>

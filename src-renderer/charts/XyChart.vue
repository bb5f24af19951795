<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { scaleOptions, type Axis } from './axis.ts';
import LegendKey from './LegendKey.vue';
import { markerOptions } from './markers.ts';
import { usePalette } from './palette.ts';
import type { Plot } from './plot.ts';
import { useChart } from './use-chart.ts';

const props = defineProps<{ label: string; x: Axis; y: Axis; lines: Plot['lines'] }>();
const palette = usePalette();

useChart(useTemplateRef('canvas'), () => ({
  data: {
    datasets: props.lines.map(({ curve, colour, dashed, marker, width = 1.4 }) => ({
      data: curve.x.map((x, index) => ({ x, y: curve.y[index] })),
      borderColor: palette.value[colour],
      borderWidth: width,
      borderDash: dashed ? [5, 4] : [],
      ...(marker && markerOptions(marker, palette.value[colour], palette.value, curve.x.length)),
    })),
  },
  options: {
    // Parsing stays on: without it Chart.js takes x to be sorted, and these curves double back.
    events: [],
    scales: { x: scaleOptions(props.x, palette.value), y: scaleOptions(props.y, palette.value) },
  },
}));
</script>

<template>
  <div class="plot">
    <div class="frame"><canvas ref="canvas" role="img" :aria-label="label" /></div>
    <div v-if="lines.length > 1" class="legend row muted">
      <LegendKey v-for="line in lines" :key="line.label" :line="line">{{ line.label }}</LegendKey>
    </div>
  </div>
</template>

<style scoped>
.plot {
  display: flex;
  flex: 1;
  flex-direction: column;
}
.frame {
  position: relative;
  flex: 1;
  min-height: 240px;
}
canvas {
  position: absolute;
}
.legend {
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 16px;
}
</style>

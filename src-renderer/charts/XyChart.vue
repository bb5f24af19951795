<script setup lang="ts">
import type { ChartDataset, Point } from 'chart.js';
import { useTemplateRef } from 'vue';
import { scaleOptions, type Axis } from './axis.ts';
import LegendKey from './LegendKey.vue';
import { markerOptions } from './markers.ts';
import { usePalette } from './palette.ts';
import type { Plot, PlotBand } from './plot.ts';
import { useChart } from './use-chart.ts';

const props = defineProps<{
  label: string;
  x: Axis;
  y: Axis;
  lines: Plot['lines'];
  band?: PlotBand;
  /** For plots that share one. */
  hasNoLegend?: boolean;
}>();
const palette = usePalette();

const pointsOf = (xs: number[], ys: number[]): Point[] => xs.map((x, index) => ({ x, y: ys[index] }));

const shading = ({ x, lower, upper }: PlotBand): ChartDataset<'line'>[] => [
  { data: pointsOf(x, lower), borderWidth: 0 },
  { data: pointsOf(x, upper), borderWidth: 0, fill: '-1', backgroundColor: palette.value.spread },
];

useChart(useTemplateRef('canvas'), () => ({
  data: {
    datasets: [
      ...props.lines.map(({ curve, colour, dashed, dotted, marker, width = 1.4 }) => ({
        data: pointsOf(curve.x, curve.y),
        borderColor: palette.value[colour],
        borderWidth: width,
        borderDash: dotted ? [2, 3] : dashed ? [5, 4] : [],
        ...(marker && markerOptions(marker, palette.value[colour], palette.value, curve.x.length)),
      })),
      ...(props.band ? shading(props.band) : []),
    ],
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
    <div v-if="lines.length > 1 && !hasNoLegend" class="legend row muted">
      <LegendKey v-for="line in lines" :key="line.label" :line="line">{{ line.label }}</LegendKey>
      <span v-if="band" class="band small">{{ band.label }}</span>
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
  min-height: var(--plot-height, 240px);
}
canvas {
  position: absolute;
}
.legend {
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 16px;
}
.band::before {
  display: inline-block;
  width: 16px;
  height: 10px;
  margin-right: 6px;
  background: var(--spread);
  content: '';
}
</style>

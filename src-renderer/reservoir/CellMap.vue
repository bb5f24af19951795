<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import { roundTicks } from '../charts/round-ticks.ts';
import { colourOf, type ColourScale } from './colour-scale.ts';
import type { PlaneCell } from './plane.ts';

const { values, columns, rows, scale } = defineProps<{
  title: string;
  /** Row by row. */
  values: number[];
  columns: number;
  rows: number;
  scale: ColourScale;
  acrossTitle: string;
  downTitle: string;
}>();
const cell = defineModel<PlaneCell | null>({ required: true });
const canvas = useTemplateRef('canvas');

watchPostEffect(() => {
  const image = new ImageData(columns, rows);
  values.forEach((value, index) => image.data.set([...colourOf(scale, value), 255], 4 * index));
  canvas.value?.getContext('2d')?.putImageData(image, 0, 0);
});

function ticksOf(count: number): { value: number; at: string }[] {
  const round = count > 1 ? roundTicks(1, count, 3).map(({ value }) => value) : [];
  return [...new Set([1, ...round.filter(Number.isInteger)])].map((value) => ({
    value,
    at: `${(100 * (value - 0.5)) / count}%`,
  }));
}

function choose(column: number, row: number): void {
  const within = (value: number, count: number): number => Math.min(count, Math.max(1, Math.ceil(value)));
  cell.value = { column: within(column, columns), row: within(row, rows) };
}

function point({ offsetX, offsetY, currentTarget }: PointerEvent): void {
  const { clientWidth, clientHeight } = currentTarget as Element;
  choose((columns * offsetX) / clientWidth, (rows * offsetY) / clientHeight);
}

function step(right: number, down: number): void {
  if (cell.value) choose(cell.value.column + right, cell.value.row + down);
  else choose(1, 1);
}
</script>

<template>
  <figure class="small">
    <figcaption>{{ title }}</figcaption>
    <div class="down muted">{{ downTitle }}</div>
    <div class="field-of-cells">
      <canvas
        ref="canvas"
        role="img"
        tabindex="0"
        :aria-label="`Map: ${title}`"
        :width="columns"
        :height="rows"
        @pointermove="point"
        @pointerdown="point"
        @keydown.left.prevent="step(-1, 0)"
        @keydown.right.prevent="step(1, 0)"
        @keydown.up.prevent="step(0, -1)"
        @keydown.down.prevent="step(0, 1)"
      />
      <span
        v-for="{ value, at } in ticksOf(columns)"
        :key="value"
        class="tick column"
        :style="{ left: at }"
        >{{ value }}</span
      >
      <span v-for="{ value, at } in ticksOf(rows)" :key="value" class="tick line" :style="{ top: at }">{{
        value
      }}</span>
      <slot />
      <div
        v-if="cell"
        class="cursor"
        :style="{
          left: `${(100 * (cell.column - 1)) / columns}%`,
          top: `${(100 * (cell.row - 1)) / rows}%`,
          width: `${100 / columns}%`,
          height: `${100 / rows}%`,
        }"
      />
    </div>
    <div class="across muted">{{ acrossTitle }}</div>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template-columns: 44px 1fr;
}
figcaption {
  grid-column: 2;
  margin-bottom: 4px;
  font-size: 14px;
  font-weight: 600;
}
.down {
  justify-self: start;
  rotate: 180deg;
  text-align: center;
  writing-mode: vertical-rl;
}
.across {
  grid-column: 2;
  margin-top: 17px;
  text-align: center;
}
.field-of-cells {
  position: relative;
  height: clamp(200px, 29vh, 420px);
  outline: 1px solid var(--border-strong);
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: crosshair;
  image-rendering: pixelated;
}
.tick {
  position: absolute;
  color: var(--text-muted);
  font-size: 11px;
}
.column {
  top: calc(100% + 2px);
  translate: -50%;
}
.line {
  right: calc(100% + 5px);
  translate: 0 -50%;
}
.cursor {
  position: absolute;
  box-shadow:
    0 0 0 1px #fff,
    0 0 0 2px #000;
  pointer-events: none;
}
</style>

<script setup lang="ts">
import { computed } from 'vue';
import type { WellMark } from './plane.ts';

const { wells, columns, rows } = defineProps<{ wells: WellMark[]; columns: number; rows: number }>();

/** Wells that fall on one another in this view share a mark, which names those in the plane if there are any. */
const marks = computed(() => {
  const places = new Map<string, WellMark[]>();
  for (const well of wells) {
    const place = String([well.columns, well.rows]);
    places.set(place, [...(places.get(place) ?? []), well]);
  }
  return [...places].map(([place, here]) => {
    const inPlane = here.filter(({ isInPlane }) => isInPlane);
    const [left, right] = here[0].columns.map((column) => (100 * (column - 0.5)) / columns);
    const [top, bottom] = here[0].rows.map((row) => (100 * (row - 0.5)) / rows);
    return {
      place,
      names: (inPlane.length > 0 ? inPlane : here).map(({ name }) => name).join(', '),
      classes: { elsewhere: inPlane.length === 0, right: left > 70, low: top > 85 },
      inset: `${top}% ${100 - right}% ${100 - bottom}% ${left}%`,
    };
  });
});
</script>

<template>
  <div
    v-for="{ place, names, classes, inset } in marks"
    :key="place"
    class="well"
    :class="classes"
    :style="{ inset }"
  >
    <span>{{ names }}</span>
  </div>
</template>

<style scoped>
/* Black and white in both themes: they lie on the map, whose colours do not change. */
.well {
  position: absolute;
  margin: -3px;
  border: 1.5px solid #000;
  border-radius: 4px;
  background: #fff;
  box-shadow: 0 0 0 1px #fff;
  pointer-events: none;
}
.elsewhere {
  border-style: dashed;
  background: none;
}
span {
  position: absolute;
  top: 7px;
  left: 8px;
  padding: 0 3px;
  border-radius: 3px;
  background: rgb(255 255 255 / 88%);
  color: #000;
  font-size: 10px;
  font-weight: 600;
  line-height: 13px;
  white-space: nowrap;
}
.right span {
  right: 8px;
  left: auto;
}
.low span {
  top: auto;
  bottom: 7px;
}
</style>

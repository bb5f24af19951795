<script setup lang="ts">
import { computed } from 'vue';
import { dayLabel } from '../../../src-shared/display/history.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { LoopDay } from '../../../src-shared/loops/performance.ts';
import { dayColumns } from './day-figures.ts';
import { describeStops } from './day-stops.ts';

const { rows } = defineProps<{
  label: string;
  heading: string;
  rows: { name: string; day: LoopDay }[];
  loop: LoopSummary;
}>();
const columns = computed(() => dayColumns(rows.map(({ day }) => day)));
</script>

<template>
  <div class="frame">
    <table :aria-label="label">
      <thead>
        <tr>
          <th>{{ heading }}</th>
          <th>Finding</th>
          <th v-for="column in columns" :key="column.label" class="numeric">{{ column.label }}</th>
        </tr>
      </thead>
      <tbody>
        <template v-for="{ name, day } in rows" :key="day.from"
          ><tr :class="{ continued: day.stops?.length }">
            <th scope="row">{{ name }}</th>
            <td class="finding">{{ dayLabel(day, loop) }}</td>
            <td v-for="column in columns" :key="column.label" class="numeric">
              {{ column.text(day, loop) }}
            </td>
          </tr>
          <tr v-if="day.stops?.length">
            <td />
            <td :colspan="columns.length + 1" class="stops small muted">
              Left out: {{ describeStops(day) }}
            </td>
          </tr></template
        >
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  overflow-x: auto;
}
th,
td {
  padding-inline: 4px;
}
thead th:nth-child(-n + 2) {
  width: 155px;
}
td.numeric {
  white-space: nowrap;
}
@media (width < 1200px) {
  table {
    font-size: 12px;
  }
  thead th:nth-child(-n + 2) {
    width: auto;
  }
  th,
  td {
    padding-inline: 3px;
  }
  thead th {
    font-size: 11px;
  }
}
.continued > * {
  padding-bottom: 0;
  border: 0;
}
.stops {
  padding-top: 0;
}
/* Wide enough that a date never breaks at its hyphens. */
tbody th {
  min-width: calc(10ch + 8px);
  font-weight: 400;
}
.finding {
  min-width: 84px;
}
</style>

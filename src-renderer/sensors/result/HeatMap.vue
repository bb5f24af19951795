<script setup lang="ts">
import { computed } from 'vue';
import type { SearchTable } from '../../../src-shared/sensors/training.ts';
import { formatR2 } from '../sensor-text.ts';

/** The strongest shade under which the text keeps its contrast in both themes, in percent. */
const STRONGEST = 32;

const { table } = defineProps<{ table: SearchTable }>();

const shadeOf = computed(() => {
  const scores = table.r2.flat();
  const best = Math.max(...scores);
  // A run that diverged would take up the whole scale.
  const worst = Math.max(Math.min(...scores), Math.min(0, best - 0.5));
  return (r2: number) => {
    const share = best > worst ? Math.max(0, (r2 - worst) / (best - worst)) : 0;
    return `color-mix(in srgb, var(--line-main) ${STRONGEST * share ** 2}%, transparent)`;
  };
});

const isChosen = (row: number, column: number): boolean =>
  column === table.chosen.column && row === (table.chosen.row ?? row);
</script>

<template>
  <section class="card padded stack" :class="{ wide: table.columns.length > 8 }" :aria-label="table.title">
    <div>
      <h2>{{ table.title }}</h2>
      <p class="small muted">R² in free run. A stronger shade is better, and the choice is outlined.</p>
    </div>
    <div class="map" tabindex="0" role="group" :aria-label="`Table: ${table.title}`">
      <table>
        <thead>
          <tr>
            <th rowspan="2" scope="col">{{ table.rowLabel }}</th>
            <th :colspan="table.columns.length" scope="colgroup">{{ table.columnLabel }}</th>
          </tr>
          <tr>
            <th v-for="column in table.columns" :key="column" scope="col">{{ column }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(name, row) in table.rows" :key="name">
            <th scope="row">{{ name }}</th>
            <td
              v-for="(r2, column) in table.r2[row]"
              :key="column"
              :class="{ chosen: isChosen(row, column) }"
              :style="{ background: shadeOf(r2) }"
            >
              {{ formatR2(r2) }}<span v-if="isChosen(row, column)" class="visually-hidden">, chosen</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.wide {
  grid-column: 1 / -1;
}
.map {
  position: relative;
  overflow: auto;
}
th,
td {
  padding: 5px 6px;
  border: 1px solid var(--surface);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  text-align: center;
  vertical-align: bottom;
  white-space: nowrap;
}
.chosen {
  box-shadow: inset 0 0 0 2px var(--text);
  font-weight: 700;
}
</style>

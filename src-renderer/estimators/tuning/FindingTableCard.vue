<script setup lang="ts">
import { formatRows } from '../../../src-shared/display/finding-table.ts';
import type { FindingTable } from '../../../src-shared/estimators/tuning.ts';

const { table } = defineProps<{ table: FindingTable }>();
const isNumeric = (column: number): boolean => table.rows.every((row) => typeof row[column] !== 'string');
</script>

<template>
  <section class="card padded stack" :aria-label="table.title">
    <h2>{{ table.title }}</h2>
    <div class="scroller" tabindex="0">
      <table>
        <thead>
          <tr>
            <th v-for="(column, i) in table.columns" :key="i" :class="{ numeric: isNumeric(i) }">
              {{ column }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="([name, ...cells], row) in formatRows(table)" :key="row">
            <th scope="row">{{ name }}</th>
            <td v-for="(cell, i) in cells" :key="i" :class="{ numeric: isNumeric(i + 1) }">
              {{ cell }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

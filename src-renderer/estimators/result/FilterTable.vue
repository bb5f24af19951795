<script setup lang="ts">
import { computed } from 'vue';
import { axisTitle } from '../../../src-shared/display/text.ts';
import type { EstimationReport } from '../../../src-shared/estimators/estimation.ts';
import { FILTER_NAMES } from '../../../src-shared/estimators/filter-kinds.ts';
import { formatNumber } from '../../../src-shared/display/format.ts';
import { verdictFinding } from '../diagnostics/verdict-finding.ts';
import StateBadge from '../../monitor/StateBadge.vue';

const MOST_ERROR_COLUMNS = 5;

const { reports } = defineProps<{ reports: EstimationReport[] }>();
const shown = defineModel<number>({ required: true });

const rootMeanSquare = (values: number[]): number | undefined =>
  values.length > 0 ? Math.hypot(...values) / Math.sqrt(values.length) : undefined;

const errors = computed(() => {
  const scored = reports[0].states.filter(({ truth }) => truth);
  if (scored.length > MOST_ERROR_COLUMNS) {
    const values = reports.map(({ states }) => rootMeanSquare(states.flatMap(({ rmse }) => rmse ?? [])));
    return [{ title: 'all states', values }];
  }
  return scored.map(({ name, unit }) => ({
    title: unit ? axisTitle(name, unit) : name,
    values: reports.map(({ states }) => states.find((state) => state.name === name)?.rmse),
  }));
});

/** A filter that broke down has figures for part of the data only, which cannot be compared. */
function figure({ divergence }: EstimationReport, value: number | null | undefined): string {
  return divergence || typeof value !== 'number' ? '–' : formatNumber(value);
}
</script>

<template>
  <section class="card padded stack" aria-label="Comparison">
    <table>
      <thead>
        <tr>
          <th>Filter</th>
          <th>Verdict</th>
          <th class="numeric">Log-likelihood</th>
          <th class="numeric">NIS</th>
          <th v-for="{ title } in errors" :key="title" class="numeric">Error in {{ title }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(report, index) in reports"
          :key="index"
          :class="{ chosen: reports.length > 1 && index === shown }"
        >
          <th scope="row">
            <label class="row">
              <input v-model="shown" type="radio" name="filter" :value="index" />{{
                FILTER_NAMES[report.filter]
              }}
            </label>
          </th>
          <td><StateBadge :reading="verdictFinding(report.diagnostics.verdict)" /></td>
          <td class="numeric">{{ report.divergence ? '–' : report.diagnostics.logLikelihood.toFixed(1) }}</td>
          <td class="numeric">{{ figure(report, report.diagnostics.nis?.mean) }}</td>
          <td v-for="{ title, values } in errors" :key="title" class="numeric">
            {{ figure(report, values[index]) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p class="small muted">
      The higher the log-likelihood, the better the filter predicts the measurements. NIS should be near 1.
      {{ errors.length ? 'Errors are root mean squares against the simulated truth.' : '' }}
    </p>
  </section>
</template>

<style scoped>
section.card {
  padding-block: 8px 10px;
}
th,
td {
  padding-block: 4px;
}
label {
  font-weight: 550;
  cursor: pointer;
}
.chosen {
  background: var(--surface-raised);
}
</style>

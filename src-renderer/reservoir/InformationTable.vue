<script setup lang="ts">
import { formatNumber } from '../../src-shared/display/format.ts';
import type { MatchedVariable } from '../../src-shared/reservoir/match-result.ts';
import AppIcon from '../components/AppIcon.vue';

defineProps<{ variables: MatchedVariable[] }>();
</script>

<template>
  <section class="card padded stack" aria-label="Information in the observations">
    <div>
      <h2>What each observation tells</h2>
      <p class="small muted">
        A variable carries information when the prior’s members differ in it by more than its measurement
        error. One that repeats another adds little to it.
      </p>
    </div>
    <table>
      <thead>
        <tr>
          <th>Variable</th>
          <th class="numeric">Observations</th>
          <th class="numeric">Misfit</th>
          <th class="numeric">Signal-to-noise ratio</th>
          <th>Finding</th>
          <th>Repeats</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, observed, misfit, information, repeats } in variables" :key="name">
          <th scope="row">{{ name }}</th>
          <td class="numeric">{{ observed.length }}</td>
          <td class="numeric">{{ misfit === null ? '–' : formatNumber(misfit, 2) }}</td>
          <td class="numeric">{{ formatNumber(information, 2) }}</td>
          <td v-if="information >= 1">Carries information</td>
          <td v-else>
            <span class="badge attention"><AppIcon name="warning" :size="14" />Says next to nothing</span>
          </td>
          <td v-if="repeats">{{ repeats.name }} (correlation {{ repeats.correlation.toFixed(2) }})</td>
          <td v-else class="muted">No other</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
tbody th,
td {
  overflow-wrap: anywhere;
}
.numeric {
  padding-right: 40px;
}
</style>

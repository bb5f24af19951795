<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../src-shared/display/format.ts';
import { withUnit } from '../../src-shared/display/text.ts';
import type { ObservationName, Outlier } from '../../src-shared/reservoir/match-result.ts';

const { outliers } = defineProps<{ outliers: Outlier[] }>();
const emit = defineEmits<{ run: [keep: ObservationName[]] }>();
const ticks = ref(outliers.map(({ isKept }) => isKept));
const isChanged = computed(() => outliers.some(({ isKept }, at) => isKept !== ticks.value[at]));

function run(): void {
  const kept = outliers.filter((_, at) => ticks.value[at]);
  emit(
    'run',
    kept.map(({ variable, day }) => ({ variable, day })),
  );
}
</script>

<template>
  <section class="card padded stack" aria-label="Outliers">
    <div class="row">
      <div class="grow">
        <h2>Outliers</h2>
        <p class="small muted">
          These jump away from the prior’s members and from the days around them. Put back any that you know
          to be right.
        </p>
      </div>
      <button type="button" class="button" :disabled="!isChanged" @click="run">Match again</button>
    </div>
    <table>
      <thead>
        <tr>
          <th>Variable</th>
          <th class="numeric">Day</th>
          <th class="numeric">Observed</th>
          <th class="numeric">Matched P50</th>
          <th>Put back</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ variable, unit, day, value, matched }, at) in outliers" :key="at">
          <th scope="row">{{ variable }}</th>
          <td class="numeric">{{ day }}</td>
          <td class="numeric">{{ withUnit(formatNumber(value, 6), unit) }}</td>
          <td class="numeric">{{ withUnit(formatNumber(matched, 4), unit) }}</td>
          <td>
            <input v-model="ticks[at]" type="checkbox" :aria-label="`Put back ${variable} on day ${day}`" />
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
tbody th {
  overflow-wrap: anywhere;
}
.numeric {
  padding-right: 40px;
}
</style>

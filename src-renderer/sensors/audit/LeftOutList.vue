<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import { formatSample, formatTime } from '../../../src-shared/display/text.ts';
import { LEFT_OUT_REASONS, type LeftOutLab } from '../../../src-shared/sensors/audit.ts';
import { labelWithUnit } from '../sensor-text.ts';

/** `since` is for a deployed sensor. */
const { inTraining, since = undefined } = defineProps<{
  inTraining: LeftOutLab[];
  since?: LeftOutLab[];
  unit: string | null;
}>();
const rows = computed(() => {
  // Training also lists the values that lay beyond the inputs' end, which the sensor may have seen since.
  const byTime = new Map<number, LeftOutLab & { when: string }>([
    ...inTraining.map((lab) => [lab.time, { ...lab, when: 'In training' }] as const),
    ...(since ?? []).map((lab) => [lab.time, { ...lab, when: 'Since' }] as const),
  ]);
  return [...byTime.values()].sort((a, b) => b.time - a.time);
});
</script>

<template>
  <section class="card padded stack" aria-label="Left out">
    <div>
      <h2>{{ rows.length ? formatCount(rows.length, 'lab value') : 'No lab value' }} left out</h2>
      <p class="small muted">
        {{
          since
            ? 'Those that neither trained nor corrected the sensor.'
            : 'Those that did not train the chosen model.'
        }}
      </p>
    </div>
    <div v-if="rows.length" class="scroller" tabindex="0" role="group" aria-label="Lab values left out">
      <table>
        <thead>
          <tr>
            <th>Sample taken at</th>
            <th class="numeric">{{ labelWithUnit('Value', unit) }}</th>
            <th class="why">Why</th>
            <th v-if="since">When</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ time, value, reason, input, when } in rows" :key="time">
            <td>{{ formatTime(time) }}</td>
            <td class="numeric">{{ value === null ? '–' : formatSample(value) }}</td>
            <td class="why">{{ LEFT_OUT_REASONS[reason] }}{{ input ? ` (${input})` : '' }}</td>
            <td v-if="since" class="muted">{{ when }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
th,
td {
  white-space: nowrap;
}
.why {
  width: 100%;
  white-space: normal;
}
</style>

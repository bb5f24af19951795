<script setup lang="ts">
import { computed } from 'vue';
import { withUnit } from '../../../src-shared/display/text.ts';
import { formatNumber } from '../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import type { Candidate, TrainingReport } from '../../../src-shared/sensors/training.ts';
import AppIcon from '../../components/AppIcon.vue';
import { formatR2 } from '../sensor-text.ts';

const { report, candidate } = defineProps<{
  report: TrainingReport;
  candidate: Candidate;
  unit: string | null;
}>();
const isChosen = computed(() => candidate.method === report.chosen);
const beatsHolding = computed(() => candidate.r2WithLab > report.holdR2);
// On a target that is noise, any constant beats holding.
const isUseful = computed(() => beatsHolding.value && candidate.r2WithLab > 0.1);
const mayUseOwnPast = computed(() => !report.candidates.some(({ method }) => method.endsWith('arx')));
const headline = computed(() => {
  const name = METHOD_NAMES[candidate.method];
  if (!beatsHolding.value) return `${name} does not beat holding the last lab value.`;
  return `${name} beats holding the last lab value${isUseful.value ? '' : ', but explains almost nothing'}.`;
});
</script>

<template>
  <section class="verdict card edged padded stack" :class="{ abnormal: !isUseful }" aria-label="Verdict">
    <h2 class="row"><AppIcon :name="isUseful ? 'check' : 'warning'" :size="20" />{{ headline }}</h2>
    <p>
      {{ isChosen ? report.reason : `Training chose ${METHOD_NAMES[report.chosen]} instead.` }}
      <strong v-if="!isUseful"
        >Try other inputs, or leave out bad periods, before you deploy it.
        <template v-if="mayUseOwnPast"
          >If the target is measured at every step, try “Use the target’s own past”.</template
        ></strong
      >
    </p>
    <p class="small muted">
      With lab values arriving its R² is {{ formatR2(candidate.r2WithLab) }}, against
      {{ formatR2(report.holdR2) }} for holding. From the inputs alone it misses by about
      {{ withUnit(formatNumber(candidate.rmse, 2), unit) }}.
      <template v-if="isChosen"
        >A lab value moves the bias by {{ Math.round(100 * report.biasGain) }} % of its error.</template
      >
    </p>
  </section>
</template>

<style scoped>
.verdict {
  gap: 4px;
}
h2 {
  font-size: 18px;
}
</style>

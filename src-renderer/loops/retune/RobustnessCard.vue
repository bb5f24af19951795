<script setup lang="ts">
import { computed } from 'vue';
import { PREDICTION_ROWS } from '../../../src-shared/display/retune.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { Prediction } from '../../../src-shared/loops/retune.ts';

const { retune, present, advised } = defineProps<{
  retune: LoopRetune;
  present: Prediction | null;
  advised: Prediction;
}>();
const rows = computed(() => [
  ...(present ? [{ name: 'Present', prediction: present }] : []),
  { name: 'Advised', prediction: advised },
]);
</script>

<template>
  <section class="card padded stack" aria-label="Margins and valve travel">
    <h2>
      Margins and valve travel <span class="small muted">Errors and travel are over the time plotted.</span>
    </h2>
    <table aria-label="Margins">
      <thead>
        <tr>
          <td />
          <th v-for="{ label, guide, unit } in PREDICTION_ROWS" :key="label" class="numeric">
            {{ label }}
            <div class="guide">
              {{ guide }} <span v-if="unit" class="unit">({{ unit(retune) }})</span>
            </div>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, prediction } in rows" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="{ label, text } in PREDICTION_ROWS" :key="label" class="numeric">
            {{ text(prediction, retune) }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
thead td {
  width: 70px;
}
th,
td {
  padding-inline: 4px;
}
td,
.unit {
  white-space: nowrap;
}
.guide {
  font-size: 11px;
  font-weight: 400;
}
tbody th {
  font-weight: 400;
}
tbody tr:last-child > * {
  font-weight: 600;
}
</style>

<script setup lang="ts">
import { formatNumber } from '../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import type { FittedMethod } from '../../../src-shared/sensors/sensor-file.ts';
import type { TrainingReport } from '../../../src-shared/sensors/training.ts';
import { formatR2, labelWithUnit } from '../sensor-text.ts';

defineProps<{ report: TrainingReport; unit: string | null }>();
const selected = defineModel<FittedMethod>({ required: true });
</script>

<template>
  <section class="card padded stack" aria-label="Candidates">
    <div>
      <h2>Candidates</h2>
      <p class="small muted">
        Each is scored by cross-validation, on data that it was not trained on. An R² of 1 is perfect. Select
        one to see it below.
      </p>
    </div>
    <table>
      <thead>
        <tr>
          <th>Method</th>
          <th>Settings</th>
          <th class="numeric">R², inputs alone</th>
          <th class="numeric">{{ labelWithUnit('RMS error', unit) }}</th>
          <th class="numeric">R², with lab values</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ method, description, r2, rmse, r2WithLab } in report.candidates"
          :key="method"
          :class="{ selected: method === selected }"
          @click="selected = method"
        >
          <th scope="row">
            <label class="row">
              <input v-model="selected" type="radio" name="candidate" :value="method" />{{
                METHOD_NAMES[method]
              }}
              <span v-if="method === report.chosen" class="small muted">chosen</span>
            </label>
          </th>
          <td class="muted">{{ description }}</td>
          <td class="numeric">{{ formatR2(r2) }}</td>
          <td class="numeric">{{ formatNumber(rmse) }}</td>
          <td class="numeric">{{ formatR2(r2WithLab) }}</td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">{{ METHOD_NAMES.hold }}</th>
          <td class="muted" colspan="3">The score to beat</td>
          <td class="numeric">{{ formatR2(report.holdR2) }}</td>
        </tr>
      </tfoot>
    </table>
  </section>
</template>

<style scoped>
tbody th,
tfoot th {
  font-weight: 550;
  white-space: nowrap;
}
tbody tr,
label {
  cursor: pointer;
}
tbody tr:hover {
  background: var(--surface-raised);
}
tbody tr.selected {
  background: var(--selected);
}
tfoot th {
  padding-left: 33px;
}
</style>

<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { formatRange, formatMinute } from '../../../src-shared/display/text.ts';
import type { SensorSummary, SensorVersion } from '../../../src-shared/sensors/monitoring.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import ModalDialog from '../../components/ModalDialog.vue';
import UseVersionButton from '../../monitor/UseVersionButton.vue';
import ReportView from '../result/ReportView.vue';
import { formatR2 } from '../sensor-text.ts';
import CompareDialog from './CompareDialog.vue';

defineProps<{ sensor: SensorSummary; versions: SensorVersion[] }>();
const isComparing = ref(false);
const reported = shallowRef<SensorVersion>();
</script>

<template>
  <section class="card padded stack" aria-label="Versions">
    <div class="row">
      <h2 class="grow">Versions</h2>
      <button v-if="versions.length > 1" type="button" class="button" @click="isComparing = true">
        Compare
      </button>
    </div>
    <table>
      <thead>
        <tr>
          <th>Version</th>
          <th>Made</th>
          <th>Method</th>
          <th>Trained on</th>
          <th class="numeric">Lab values</th>
          <th class="numeric">R²</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="each in versions" :key="each.version">
          <th scope="row" class="nowrap">
            {{ each.version }} <span v-if="each.version === sensor.version" class="badge">In use</span>
            <span v-else-if="each.isCandidate" class="badge">Candidate</span>
          </th>
          <td class="made">{{ formatMinute(each.createdAt) }}</td>
          <td>{{ METHOD_NAMES[each.method] }}</td>
          <td class="trained">{{ formatRange(each.trainedOn) }}</td>
          <td class="numeric">{{ each.labValues.toLocaleString('en-US') }}</td>
          <td class="numeric">{{ formatR2(each.r2) }}</td>
          <td>
            <div class="actions row">
              <UseVersionButton
                v-if="each.version !== sensor.version && !each.isCandidate"
                :id="sensor.id"
                method="sensors.useVersion"
                :version="each.version"
                :in-use="sensor.version"
              />
              <button v-if="each.report" type="button" class="button slim" @click="reported = each">
                Report
              </button>
              <RouterLink :to="`/monitor/build/${sensor.id}/${each.version}`" class="button slim"
                >Retrain</RouterLink
              >
            </div>
          </td>
        </tr>
      </tbody>
    </table>
    <CompareDialog v-if="isComparing" :sensor="sensor" :versions="versions" @close="isComparing = false" />
    <ModalDialog
      v-if="reported?.report"
      :title="`Version ${reported.version} of ${sensor.name}`"
      :description="`What its training found. Its method is: ${METHOD_NAMES[reported.method]}.`"
      :width="1180"
      @close="reported = undefined"
    >
      <ReportView
        :method="reported.method"
        :report="reported.report"
        :target="sensor.target"
        :unit="sensor.unit"
      />
    </ModalDialog>
  </section>
</template>

<style scoped>
.badge {
  margin-left: 6px;
}
/* Wide enough that a date never breaks at its hyphens. */
.made {
  min-width: calc(10ch + 20px);
}
.trained {
  min-width: calc(17ch + 20px);
}
.actions {
  flex-wrap: wrap;
  gap: 4px 8px;
  min-width: 150px;
  justify-content: flex-end;
}
@media (width < 1200px) {
  th,
  td {
    padding-inline: 7px;
  }
}
</style>

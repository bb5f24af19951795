<script setup lang="ts">
import { formatMinute } from '../../../src-shared/display/text.ts';
import type { EstimatorSummary, EstimatorVersion } from '../../../src-shared/estimators/estimation.ts';
import UseVersionButton from '../../monitor/UseVersionButton.vue';
import { describeFilter } from './describe-filter.ts';

defineProps<{ estimator: EstimatorSummary; versions: EstimatorVersion[] }>();
</script>

<template>
  <section class="card padded stack" aria-label="Versions">
    <h2>Versions</h2>
    <table>
      <thead>
        <tr>
          <th>Version</th>
          <th>Made</th>
          <th>Note</th>
          <th>Filter</th>
          <th>Use</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ version, createdAt, note, settings, runsWhen } in versions" :key="version">
          <th scope="row">{{ version }}</th>
          <td>{{ formatMinute(createdAt) }}</td>
          <td class="breaks">{{ note }}</td>
          <td>{{ describeFilter(settings) }}{{ runsWhen && `, when ${runsWhen}` }}</td>
          <td>
            <span v-if="version === estimator.version" class="badge">In use</span>
            <UseVersionButton
              v-else
              :id="estimator.id"
              method="estimators.useVersion"
              :version="version"
              :in-use="estimator.version"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

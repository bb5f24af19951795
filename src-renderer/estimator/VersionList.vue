<script setup lang="ts">
import { shallowRef } from 'vue';
import { formatTime } from '../../src-shared/display/text.ts';
import type { EstimatorSummary, EstimatorVersion } from '../../src-shared/estimators/estimation.ts';
import FormDialog from '../components/FormDialog.vue';
import { call, type CallOptions } from '../host/host.ts';
import { describeFilter } from './describe-filter.ts';

const { estimator } = defineProps<{ estimator: EstimatorSummary; versions: EstimatorVersion[] }>();
const wanted = shallowRef<{ version: number; action: string }>();
const actionFor = (version: number): string => (version < estimator.version ? 'Roll back' : 'Switch');

async function useWanted(options: CallOptions): Promise<void> {
  if (wanted.value)
    await call('estimators.useVersion', { id: estimator.id, version: wanted.value.version }, options);
}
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
        <tr v-for="{ version, createdAt, note, settings } in versions" :key="version">
          <th scope="row">{{ version }}</th>
          <td>{{ formatTime(createdAt).slice(0, -3) }}</td>
          <td class="note">{{ note }}</td>
          <td>{{ describeFilter(settings) }}</td>
          <td>
            <span v-if="version === estimator.version" class="badge">In use</span>
            <button
              v-else
              type="button"
              class="button slim"
              @click="wanted = { version, action: actionFor(version) }"
            >
              {{ actionFor(version) }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <FormDialog
      v-if="wanted"
      :title="`${wanted.action} to version ${wanted.version}?`"
      :description="`It takes over the estimates. Version ${estimator.version} is kept, and you can return to it.`"
      :action="wanted.action"
      :submit="useWanted"
      @close="wanted = undefined"
    />
  </section>
</template>

<style scoped>
tr > * {
  vertical-align: middle;
}
.note {
  overflow-wrap: anywhere;
}
</style>

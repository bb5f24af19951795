<script setup lang="ts">
import { formatCount } from '../../src-shared/display/format.ts';
import { withControlNames } from '../../src-shared/display/read-options.ts';
import type { WatchedFileSummary } from '../../src-shared/sources/watching.ts';
import AppIcon from '../components/AppIcon.vue';
import { formatTime } from '../../src-shared/display/text.ts';
import ActionButton from '../components/ActionButton.vue';
import { call } from '../host/host.ts';

defineProps<{ folderId: number; files: WatchedFileSummary[] }>();

const STATES = { imported: 'Imported', waiting: 'Waiting for rows', undone: 'Import undone' };
</script>

<template>
  <table aria-label="Files">
    <thead>
      <tr>
        <th class="name">File</th>
        <th>State</th>
        <th class="samples numeric">Samples</th>
        <th class="latest">Latest sample</th>
        <th class="action"><span class="visually-hidden">Action</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, state, problem, samples, warnings, latest, hasUndoneRows } in files" :key="name">
        <td>{{ name }}</td>
        <td>
          <span v-if="state === 'failed'" class="warns row"
            ><AppIcon name="warning" />{{ withControlNames(problem ?? '') }}</span
          >
          <details v-else-if="warnings.length > 0">
            <summary>{{ STATES[state] }}, with {{ formatCount(warnings.length, 'warning') }}</summary>
            <p v-for="warning in warnings" :key="warning" class="muted">{{ withControlNames(warning) }}</p>
          </details>
          <span v-else class="muted">{{ STATES[state] }}</span>
          <p v-if="state === 'imported' && hasUndoneRows" class="muted">Its earlier rows were undone</p>
        </td>
        <td class="numeric">{{ latest === null ? '' : samples.toLocaleString('en-US') }}</td>
        <td>{{ latest === null ? '' : formatTime(latest) }}</td>
        <td class="numeric">
          <ActionButton
            v-if="state === 'failed' || hasUndoneRows"
            class="slim"
            :aria-label="`Retry ${name}`"
            :action="() => call('folders.retry', { id: folderId, file: name })"
          >
            Retry
          </ActionButton>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}
td {
  overflow-wrap: anywhere;
}
.name {
  width: 22%;
}
.samples {
  width: 90px;
}
.latest {
  width: 170px;
}
.action {
  width: 84px;
}
</style>

<script setup lang="ts">
import { shallowRef } from 'vue';
import { withControlNames } from '../../src-shared/display/read-options.ts';
import type { ImportSummary } from '../../src-shared/sources/imports.ts';
import MessageBox from '../components/MessageBox.vue';
import { formatRange, formatMinute } from '../../src-shared/display/text.ts';
import { useQuery } from '../host/use-query.ts';
import UndoImportDialog from './UndoImportDialog.vue';

const { data: imports, task } = useQuery('imports.list', () => ({}), 'imports');
const undoing = shallowRef<ImportSummary>();
</script>

<template>
  <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
  <table class="flush" aria-label="Imports">
    <thead>
      <tr>
        <th>File</th>
        <th>Imported</th>
        <th>Covers</th>
        <th class="numeric">Tags</th>
        <th class="numeric">Samples</th>

        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <template v-for="entry in imports" :key="entry.id"
        ><tr :class="{ warned: entry.warnings.length }">
          <td class="file breaks">{{ entry.file }}</td>
          <td class="nowrap">{{ formatMinute(entry.importedAt) }}</td>
          <td>{{ formatRange(entry) }}</td>
          <td class="numeric">{{ entry.tags.toLocaleString('en-US') }}</td>
          <td class="numeric">{{ entry.samples.toLocaleString('en-US') }}</td>

          <td>
            <button
              type="button"
              class="button slim"
              :aria-label="`Undo ${entry.file}`"
              @click="undoing = entry"
            >
              Undo
            </button>
          </td>
        </tr>
        <tr v-if="entry.warnings.length">
          <td colspan="6" class="warnings">
            <div class="stack">
              <MessageBox v-for="warning in entry.warnings" :key="warning" kind="warning">{{
                withControlNames(warning)
              }}</MessageBox>
            </div>
          </td>
        </tr></template
      >
    </tbody>
  </table>
  <UndoImportDialog v-if="undoing" :entry="undoing" @close="undoing = undefined" />
</template>

<style scoped>
.file {
  min-width: 170px;
  font-weight: 550;
}
.flush .warned > td {
  border-bottom: 0;
}
.warnings {
  padding-top: 0;
}
</style>

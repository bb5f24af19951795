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
  <table aria-label="Imports">
    <thead>
      <tr>
        <th>File</th>
        <th>Imported</th>
        <th>Covers</th>
        <th class="numeric">Tags</th>
        <th class="numeric">Samples</th>
        <th>Warnings</th>
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="entry in imports" :key="entry.id">
        <td class="file">{{ entry.file }}</td>
        <td class="time">{{ formatMinute(entry.importedAt) }}</td>
        <td class="time">{{ formatRange(entry) }}</td>
        <td class="numeric">{{ entry.tags.toLocaleString('en-US') }}</td>
        <td class="numeric">{{ entry.samples.toLocaleString('en-US') }}</td>
        <td class="warnings">
          <div class="stack">
            <MessageBox v-for="warning in entry.warnings" :key="warning" kind="warning">{{
              withControlNames(warning)
            }}</MessageBox>
            <span v-if="!entry.warnings.length" class="muted">None</span>
          </div>
        </td>
        <td class="action">
          <button type="button" class="button" :aria-label="`Undo ${entry.file}`" @click="undoing = entry">
            Undo
          </button>
        </td>
      </tr>
    </tbody>
  </table>
  <UndoImportDialog v-if="undoing" :entry="undoing" @close="undoing = undefined" />
</template>

<style scoped>
th {
  position: sticky;
  top: 0;
  background: var(--surface-raised);
}
th,
td {
  padding: 8px 16px;
}
.file {
  font-weight: 550;
  overflow-wrap: anywhere;
}
.time {
  white-space: nowrap;
}
.action {
  padding: 4px 16px 4px 0;
  text-align: right;
}
.action button {
  height: 26px;
}
.warnings {
  width: 28%;
}
</style>

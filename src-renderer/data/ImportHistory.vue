<script setup lang="ts">
import MessageBox from '../components/MessageBox.vue';
import { formatRange, formatTime } from '../components/text.ts';
import { useQuery } from '../host/use-query.ts';

const { data: imports, task } = useQuery('imports.list', () => ({}), 'imports');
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
      </tr>
    </thead>
    <tbody>
      <tr v-for="entry in imports" :key="entry.id">
        <td class="file">{{ entry.file }}</td>
        <td class="time">{{ formatTime(entry.importedAt).slice(0, -3) }}</td>
        <td class="time">{{ formatRange(entry) }}</td>
        <td class="numeric">{{ entry.tags.toLocaleString('en-US') }}</td>
        <td class="numeric">{{ entry.samples.toLocaleString('en-US') }}</td>
        <td class="warnings">
          <div class="stack">
            <MessageBox v-for="warning in entry.warnings" :key="warning" kind="warning">{{
              warning
            }}</MessageBox>
            <span v-if="!entry.warnings.length" class="muted">None</span>
          </div>
        </td>
      </tr>
    </tbody>
  </table>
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
.warnings {
  width: 28%;
}
</style>

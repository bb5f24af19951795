<script setup lang="ts">
import type { Input } from '../../src-shared/api/inputs.ts';
import type { OpenStudy } from '../../src-shared/api/methods/reservoir.ts';
import AppIcon from '../components/AppIcon.vue';
import TaskProgress from '../components/TaskProgress.vue';
import { call } from '../host/host.ts';
import { saveFile } from '../host/save-file.ts';
import { useAction } from '../host/use-action.ts';
import { useNotices } from '../shell/notices.ts';

type Table = Input<'studies.export'>['table'];

const TABLES: [table: Table, holds: string][] = [
  ['observations', 'The history that was matched.'],
  ['predictions', 'What each member produces, before and after the match.'],
  ['forecast', 'P10, P50 and P90 of each variable, day by day.'],
  ['members', 'The ranking, with WMSE and R².'],
  ['permeability', 'The estimate for every cell.'],
];

const { study } = defineProps<{ study: OpenStudy }>();
const task = useAction();
const notices = useNotices();

async function save(table: Table): Promise<void> {
  const isSaved = await task.run((options) =>
    saveFile(`${study.name} ${table}`, '.csv', (fileId) =>
      call('studies.export', { studyId: study.studyId, fileId, table }, options),
    ),
  );
  if (isSaved) notices.tell(`Exported the ${table}.`);
}
</script>

<template>
  <section class="card padded stack" aria-label="Export">
    <h2>Export a table as CSV</h2>
    <div v-for="[table, holds] in TABLES" :key="table" class="row">
      <button type="button" class="button" :disabled="task.running" @click="save(table)">
        <AppIcon name="download" />Export {{ table }}
      </button>
      <span class="muted">{{ holds }}</span>
    </div>
    <TaskProgress :task="task" label="Exporting" />
  </section>
</template>

<style scoped>
.button {
  justify-content: start;
  width: 200px;
  margin-right: 6px;
}
</style>

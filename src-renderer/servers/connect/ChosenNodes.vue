<script setup lang="ts">
import { formatCount } from '../../../src-shared/display/format.ts';
import type { NodeTag } from '../../../src-shared/servers/servers.ts';
import AppIcon from '../../components/AppIcon.vue';
import ClippedName from '../../components/ClippedName.vue';
import IconButton from '../../components/IconButton.vue';
import type { Column } from '../../components/table.ts';
import TaskProgress from '../../components/TaskProgress.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { ask } from '../../host/host.ts';
import { pickFile } from '../../host/pick-file.ts';
import { useTask } from '../../host/use-task.ts';
import { withOfferedFile } from '../../host/with-offered-file.ts';

const COLUMNS: Column<'node' | 'tag' | 'remove'>[] = [
  { key: 'node', label: 'Node', width: 'minmax(0, 1fr)' },
  { key: 'tag', label: 'Stored as the tag', width: 'minmax(0, 1fr)' },
  { key: 'remove', label: 'Drop', width: '32px' },
];

const chosen = defineModel<NodeTag[]>({ required: true });
const loading = useTask();

async function load(file: File | undefined): Promise<void> {
  if (!file) return;
  const listed = await loading.run((options) =>
    withOfferedFile(file, (fileId) => ask('servers.readNodeList', { fileId }, options)),
  );
  if (listed)
    chosen.value = [...new Map([...chosen.value, ...listed].map((each) => [each.node, each])).values()];
}

function rename({ node }: NodeTag, { target }: Event): void {
  const tag = (target as HTMLInputElement).value;
  chosen.value = chosen.value.map((each) => (each.node === node ? { node, tag } : each));
}
</script>

<template>
  <section class="card stack" aria-label="Chosen nodes">
    <div class="bar row">
      <h2 class="grow">{{ formatCount(chosen.length, 'node') }} chosen</h2>
      <button
        type="button"
        class="button"
        title="A CSV or Excel file with the columns node and tag"
        @click="pickFile(load)"
      >
        <AppIcon name="upload" />Load a list
      </button>
    </div>
    <div v-if="loading.running || loading.error" class="bar">
      <TaskProgress :task="loading" label="Reading the list" />
    </div>
    <VirtualTable
      class="grow"
      label="Chosen nodes"
      :columns="COLUMNS"
      :rows="chosen"
      :row-key="({ node }) => node"
      :row-height="38"
    >
      <template #node="{ row }"><ClippedName class="muted" :name="row.node" :title="row.node" /></template>
      <template #tag="{ row }">
        <input
          class="input"
          :value="row.tag"
          :aria-label="`Tag of ${row.node}`"
          spellcheck="false"
          @input="rename(row, $event)"
        />
      </template>
      <template #remove="{ row }">
        <IconButton
          class="quiet"
          icon="close"
          :label="`Leave out ${row.tag}`"
          @click="chosen = chosen.filter((other) => other !== row)"
        />
      </template>
    </VirtualTable>
  </section>
</template>

<style scoped>
section {
  gap: 0;
  overflow: hidden;
}
.bar {
  padding: 10px 12px 10px 16px;
}
input {
  width: 100%;
  height: 28px;
}
</style>

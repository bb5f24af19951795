<script setup lang="ts">
import { onScopeDispose, shallowRef } from 'vue';
import type { DatabaseContents } from '../../src-shared/api/methods/maintenance.ts';
import type { Output } from '../../src-shared/api/outputs.ts';
import { unwrap } from '../../src-shared/api/errors.ts';
import { describeContents } from '../../src-shared/display/maintenance-text.ts';
import ModalDialog from '../components/ModalDialog.vue';
import TaskProgress from '../components/TaskProgress.vue';
import { formatMinute } from '../../src-shared/display/text.ts';
import { bridge, call } from '../host/host.ts';
import { useAction } from '../host/use-action.ts';
import { useQuery } from '../host/use-query.ts';

const { file } = defineProps<{ file: File }>();
const emit = defineEmits<{ close: [] }>();

const task = useAction();
const { data: current, task: reading } = useQuery('database.contents', () => ({}), 'imports');
const backup = shallowRef<{ fileId: string; contents: DatabaseContents }>();
const restored = shallowRef<Output<'database.restore'>>();

const offer = bridge.offerFile(file);
onScopeDispose(async () => {
  const outcome = await offer;
  if (outcome.ok) bridge.releaseFile(outcome.value);
});

void task.run(async (options) => {
  const fileId = unwrap(await offer).id;
  backup.value = { fileId, contents: await call('database.inspectBackup', { fileId }, options) };
});

function restore(fileId: string): void {
  void task.run(async (options) => (restored.value = await call('database.restore', { fileId }, options)));
}

function describe(contents: DatabaseContents): string {
  const { lastImportAt } = contents;
  return describeContents(contents) + (lastImportAt ? `, the last on ${formatMinute(lastImportAt)}` : '');
}
</script>

<template>
  <ModalDialog
    :title="restored ? `Restored ${file.name}` : `Restore ${file.name}?`"
    :description="
      restored
        ? `The database now holds ${describeContents(restored)}.`
        : 'The backup replaces all tags, imports, loops, soft sensors, estimators and watched folders. It is checked first, and a copy of what it replaces is kept.'
    "
    :task="backup && task"
    @close="emit('close')"
  >
    <dl v-if="restored?.safetyCopy" class="card padded">
      <dt>To go back, restore this copy</dt>
      <dd>{{ restored.safetyCopy }}</dd>
    </dl>
    <dl v-else-if="backup && !restored" class="card padded">
      <dt>What goes</dt>
      <dd>{{ current ? describe(current) : reading.error ? 'A database that cannot be read' : '…' }}</dd>
      <dt>What the backup holds</dt>
      <dd>{{ describe(backup.contents) }}</dd>
    </dl>
    <TaskProgress :task="task" :label="`Checking ${file.name}`" />
    <div v-if="!task.running" class="row">
      <span class="grow" />
      <button type="button" class="button" @click="emit('close')">{{ restored ? 'Done' : 'Cancel' }}</button>
      <button v-if="backup && !restored" type="button" class="button primary" @click="restore(backup.fileId)">
        Restore backup
      </button>
    </div>
  </ModalDialog>
</template>

<style scoped>
dt {
  font-weight: 600;
}
dd {
  overflow-wrap: anywhere;
}
dd + dt {
  margin-top: 10px;
}
</style>

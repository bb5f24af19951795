<script setup lang="ts">
import { formatMinute } from '../../../src-shared/display/text.ts';
import { ESTIMATES_FILE } from '../../../src-shared/storage/output-folder.ts';
import ActionButton from '../../components/ActionButton.vue';
import MessageBox from '../../components/MessageBox.vue';
import { chooseFolder } from '../../host/choose-folder.ts';
import { call } from '../../host/host.ts';
import { useQuery } from '../../host/use-query.ts';

const { data: status, task } = useQuery('outputs.status', () => ({}), 'outputs');

async function choose(): Promise<void> {
  const folder = await chooseFolder('outputs');
  if (folder) await call('outputs.choose', { folderId: folder.id });
}
</script>

<template>
  <section class="card padded stack" aria-label="Output folder">
    <div class="row">
      <h2 class="grow">Output folder</h2>
      <ActionButton v-if="status?.folder" :action="() => call('outputs.stop', {})">Stop writing</ActionButton>
      <ActionButton :class="{ primary: !status?.folder }" :action="choose"> Choose a folder </ActionButton>
    </div>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <MessageBox v-if="status?.folder?.problem" kind="warning">{{ status.folder.problem }}</MessageBox>
    <p v-if="status?.folder" class="breaks">
      <strong>{{ status.folder.path }}</strong>
    </p>
    <p v-else-if="status">
      Nothing is written yet. Choose a folder that your historian or control system reads.
    </p>
    <p class="muted">
      <code>{{ ESTIMATES_FILE }}</code> holds the time, value, 95 % interval and state of each soft sensor and
      estimator, and is replaced within seconds of a change. Use a value only while its quality is good and
      its <code>valid_until</code> has not passed.
    </p>
    <p class="muted">
      The loop report goes there once a week.
      <template v-if="status?.folder?.reportWrittenAt">
        The last was written at {{ formatMinute(status.folder.reportWrittenAt) }}.
      </template>
    </p>
  </section>
</template>

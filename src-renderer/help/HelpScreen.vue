<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { call } from '../host/host.ts';
import { saveFile } from '../host/save-file.ts';
import { useQuery } from '../host/use-query.ts';
import { useNotices } from '../shell/notices.ts';

const notices = useNotices();
const { data: about, task: aboutTask } = useQuery('help.about', () => ({}));
const { data: tail, task: tailTask, reload } = useQuery('log.tail', () => ({}));
const error = computed(() => aboutTask.error ?? tailTask.error);

const logView = useTemplateRef('logView');
watch(tail, () => logView.value?.scrollTo(0, logView.value.scrollHeight), { flush: 'post' });

async function saveLog(): Promise<void> {
  if (await saveFile('sightglass-log', '.txt', (fileId) => call('log.save', { fileId })))
    notices.tell('The log is saved.');
}
</script>

<template>
  <div class="screen fills">
    <ScreenHeader title="Help" detail="Where your data are, and what went wrong" />
    <MessageBox v-if="error" kind="error">{{ error }}</MessageBox>
    <dl v-if="about" class="terms card padded">
      <dt>Version</dt>
      <dd>Sightglass {{ about.version }}</dd>
      <dt>Runs on</dt>
      <dd>{{ about.platform }}</dd>
      <dt>Database</dt>
      <dd>{{ about.database }}</dd>
      <dt>Log file</dt>
      <dd>{{ about.log }}</dd>
    </dl>
    <section class="card padded stack grow" aria-labelledby="log-title">
      <div class="row">
        <div class="grow">
          <h2 id="log-title">End of the log</h2>
          <p class="muted small">
            To report a fault, save the log and send it along. It may name your files and tags. Times are in
            UTC.
          </p>
        </div>
        <button type="button" class="button" @click="reload">Refresh</button>
        <ActionButton class="primary" :action="saveLog">Save the log</ActionButton>
      </div>
      <pre
        v-if="tail?.lines.length"
        ref="logView"
        class="grow small"
        role="log"
        aria-labelledby="log-title"
        tabindex="0"
        >{{ tail.lines.join('\n') }}</pre>
      <p v-else-if="tail" class="muted">
        The log is empty. Check that the database's folder may be written to.
      </p>
    </section>
  </div>
</template>

<style scoped>
pre {
  overflow-wrap: anywhere;
  margin: 0;
  padding: 8px 12px;
  overflow: auto;
  border-radius: 6px;
  background: var(--page);
  white-space: pre-wrap;
}
</style>

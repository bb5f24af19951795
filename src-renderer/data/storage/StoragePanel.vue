<script setup lang="ts">
import { ref } from 'vue';
import {
  describeBackups,
  describeDiskUse,
  describeRetention,
} from '../../../src-shared/display/storage-text.ts';
import ActionButton from '../../components/ActionButton.vue';
import MessageBox from '../../components/MessageBox.vue';
import { call } from '../../host/host.ts';
import { useQuery } from '../../host/use-query.ts';
import BackupsDialog from './BackupsDialog.vue';
import RetentionDialog from './RetentionDialog.vue';

const { data: status, task } = useQuery('storage.status', () => ({}), 'storage', 'imports');

const editing = ref<'retention' | 'backups' | null>(null);
</script>

<template>
  <div class="stack">
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <template v-if="status">
      <section class="card padded stack" aria-label="Database">
        <h2>Database</h2>
        <MessageBox v-if="status.shortage" kind="warning">{{ status.shortage }}</MessageBox>
        <dl>
          <div v-for="[label, text] in describeDiskUse(status)" :key="label">
            <dt class="small muted">{{ label }}</dt>
            <dd>{{ text }}</dd>
          </div>
        </dl>
      </section>
      <section class="card padded stack" aria-label="Retention">
        <div class="row">
          <h2 class="grow">Retention</h2>
          <ActionButton v-if="status.retention" :action="() => call('retention.set', { days: null })">
            Keep for ever
          </ActionButton>
          <button type="button" class="button" @click="editing = 'retention'">Set an age</button>
        </div>
        <MessageBox v-if="status.retention?.problem" kind="warning">{{
          status.retention.problem
        }}</MessageBox>
        <p>{{ describeRetention(status.retention?.days) }}</p>
      </section>
      <section class="card padded stack" aria-label="Scheduled backups">
        <div class="row">
          <h2 class="grow">Scheduled backups</h2>
          <ActionButton v-if="status.backups" :action="() => call('backups.stop', {})">
            Stop backing up
          </ActionButton>
          <button type="button" class="button" @click="editing = 'backups'">Set a schedule</button>
        </div>
        <MessageBox v-if="status.backups?.problem" kind="warning">{{ status.backups.problem }}</MessageBox>
        <p>{{ describeBackups(status.backups) }}</p>
      </section>
      <RetentionDialog
        v-if="editing === 'retention'"
        :before="status.retention?.days"
        @close="editing = null"
      />
      <BackupsDialog v-if="editing === 'backups'" :before="status.backups" @close="editing = null" />
    </template>
  </div>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 40px;
}
p {
  overflow-wrap: anywhere;
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '../../src-shared/display/format.ts';
import {
  SECURITY_LABELS,
  SERVER_STATE_LABELS,
  withServerControlNames,
} from '../../src-shared/display/servers.ts';
import { isDown, type ServerSummary } from '../../src-shared/servers/servers.ts';
import AppIcon from '../components/AppIcon.vue';
import FormDialog from '../components/FormDialog.vue';
import MessageBox from '../components/MessageBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { call } from '../host/host.ts';
import NodeReadings from './NodeReadings.vue';

const { server } = defineProps<{ server: ServerSummary }>();
const isRemoving = ref(false);
const down = computed(() => isDown(server));
const detail = computed(() =>
  [
    server.endpoint,
    SECURITY_LABELS[server.security],
    server.user ?? 'Anonymous',
    formatCount(server.tags, 'tag'),
  ].join(' · '),
);
</script>

<template>
  <section class="card padded stack" :aria-label="server.name">
    <div class="row">
      <div class="breaks grow">
        <h2>{{ server.name }}</h2>
        <p class="muted small">{{ detail }}</p>
      </div>
      <span class="badge" :class="{ attention: down }" role="status">
        <AppIcon :name="down ? 'warning' : server.state === 'connected' ? 'check' : 'clock'" :size="14" />
        {{ SERVER_STATE_LABELS[server.state] }}
      </span>
      <RouterLink :to="`/servers/${server.id}/connect`" class="button">{{
        down ? 'Sign in' : 'Add nodes'
      }}</RouterLink>
      <button type="button" class="button" @click="isRemoving = true">Remove</button>
    </div>
    <MessageBox v-if="down && server.problem" kind="warning">
      {{ withServerControlNames(server.problem) }}
      <template v-if="server.state === 'disconnected'">Sightglass keeps trying.</template>
    </MessageBox>
    <MessageBox v-if="server.clockProblem" kind="warning">{{ server.clockProblem }}</MessageBox>
    <ProgressBar
      v-if="server.state === 'backfilling'"
      label="Reading the server's history"
      :fraction="server.backfilled"
    />
    <NodeReadings :id="server.id" />
    <FormDialog
      v-if="isRemoving"
      title="Remove this server?"
      :description="`No more values will come from ${server.name}, and its password is forgotten. The data taken from it stay.`"
      action="Remove"
      :submit="() => call('servers.remove', { id: server.id })"
      @close="isRemoving = false"
    />
  </section>
</template>

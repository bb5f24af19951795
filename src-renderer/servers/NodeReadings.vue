<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { formatSample, formatTime, withUnit } from '../../src-shared/display/text.ts';
import type { NodeReading } from '../../src-shared/servers/servers.ts';
import ClippedName from '../components/ClippedName.vue';
import FormDialog from '../components/FormDialog.vue';
import IconButton from '../components/IconButton.vue';
import MessageBox from '../components/MessageBox.vue';
import TagTick from '../components/TagTick.vue';
import TagTrend from '../data/TagTrend.vue';
import { call } from '../host/host.ts';
import { useQuery } from '../host/use-query.ts';

/** The Data screen shows the rest. */
const TRENDED_MS = 3_600_000;

const { id } = defineProps<{ id: number }>();
const search = ref('');
const ticked = ref<string[]>([]);
const removing = shallowRef<NodeReading>();
const { data, task } = useQuery('servers.readings', () => ({ id, search: search.value }), 'servers', 'tags');
const { data: tags } = useQuery('tags.list', () => (ticked.value.length > 0 ? {} : null), 'tags');
const trended = computed(() => {
  const chosen = ticked.value.flatMap((name) => tags.value?.find((tag) => tag.name === name) ?? []);
  const start = Math.max(...chosen.map(({ to }) => to)) - TRENDED_MS;
  return chosen.map((tag) => ({ ...tag, from: Math.max(tag.from, start) }));
});

const valueOf = ({ latest, unit }: NodeReading): string =>
  latest ? withUnit(formatSample(latest.value), latest.value === null ? null : unit) : 'None yet';
</script>

<template>
  <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
  <div class="row">
    <input
      v-model="search"
      type="search"
      class="input"
      aria-label="Find a tag or node"
      placeholder="Find a tag or node"
    />
    <span v-if="data" class="small muted">
      <template v-if="data.total > data.readings.length"
        >The first {{ data.readings.length }} of {{ data.total.toLocaleString('en-US') }}.</template
      >
      Tick a tag to see its last hour.
    </span>
  </div>
  <div class="nodes scroller" tabindex="0" role="region" aria-label="Latest values">
    <table>
      <thead>
        <tr>
          <th class="tag">Tag</th>
          <th>Node</th>
          <th class="value numeric">Latest value</th>
          <th class="time">At</th>
          <th class="action"><span class="visually-hidden">Action</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="reading in data?.readings" :key="reading.node">
          <td>
            <TagTick v-if="reading.latest" v-model="ticked" :name="reading.tag" />
            <ClippedName v-else :name="reading.tag" />
          </td>
          <td>
            <ClippedName class="muted" :name="reading.node" :title="reading.node" />
            <p v-if="reading.problem" class="warns small">{{ reading.problem }}</p>
          </td>
          <td class="numeric clip">{{ valueOf(reading) }}</td>
          <td>{{ reading.latest ? formatTime(reading.latest.time) : '' }}</td>
          <td>
            <IconButton
              class="quiet"
              icon="close"
              :label="`Stop following ${reading.tag}`"
              @click="removing = reading"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <TagTrend v-if="trended.length > 0" :tags="trended" />
  <FormDialog
    v-if="removing"
    title="Stop following this node?"
    :description="`${removing.tag} will get no more values from ${removing.node}. Those that it has stay.`"
    action="Stop following"
    :submit="() => call('servers.removeNode', { id, node: removing?.node ?? '' })"
    @close="removing = undefined"
  />
</template>

<style scoped>
.nodes {
  max-height: 250px;
}
table {
  table-layout: fixed;
}
td {
  padding-block: 2px;
}
.tag {
  width: 25%;
}
.value {
  width: 140px;
}
.time {
  width: 165px;
}
.action {
  width: 56px;
}
</style>

<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import type { GivenConnection } from '../../../src-shared/api/methods/servers.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import { DAY_MS } from '../../../src-shared/loops/performance.ts';
import type { BrowsedNodes, NodeTag } from '../../../src-shared/servers/servers.ts';
import BackLink from '../../components/BackLink.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { call } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import { useQuery } from '../../host/use-query.ts';
import { useNotices } from '../../shell/notices.ts';
import { useHasLeft } from '../../shell/use-has-left.ts';
import ChosenNodes from './ChosenNodes.vue';
import NodeBrowser from './NodeBrowser.vue';
import SignInForm from './SignInForm.vue';

const HISTORIES = { 'The last day': 1, 'The last week': 7, 'The last 30 days': 30, None: 0 };

/** With an id, for a server that is stored: to sign in anew, or to add nodes. */
const { id = null } = defineProps<{ id?: number | null }>();
const [router, hasLeft, notices, saving] = [useRouter(), useHasLeft(), useNotices(), useAction()];
const { data: servers } = useQuery('servers.list', () => ({}));
const existing = computed(() => servers.value?.find((server) => server.id === id));

const session = shallowRef<{ connection: GivenConnection; top: BrowsedNodes }>();
const chosen = shallowRef<NodeTag[]>([]);
const name = ref('');
const days = ref(1);

function begin(connection: GivenConnection, top: BrowsedNodes, serverName: string): void {
  session.value = { connection, top };
  const taken = new Set(servers.value?.map((server) => server.name));
  const stem = serverName || new URL(connection.endpoint).hostname;
  let free = stem;
  for (let number = 2; taken.has(free); number++) free = `${stem} ${number}`;
  name.value = existing.value?.name ?? free;
}

async function save(): Promise<void> {
  const connection = session.value?.connection;
  if (!connection) return;
  const input = {
    connection,
    name: name.value,
    nodes: chosen.value,
    since: Date.now() - days.value * DAY_MS,
  };
  const saved = await saving.run((options) => call('servers.add', input, options));
  if (!saved) return;
  notices.tell(`${saved.name} feeds ${formatCount(saved.tags, 'tag')}.`);
  if (!hasLeft()) await router.push('/servers');
}
</script>

<template>
  <div class="screen" :class="{ fills: session }">
    <ScreenHeader
      :title="session ? 'Choose nodes' : 'Connect to a server'"
      :detail="session?.connection.endpoint"
    >
      <template #before><BackLink to="/servers" label="Back to the servers" /></template>
    </ScreenHeader>
    <MessageBox v-if="servers && id !== null && !existing" kind="error"
      >This server no longer exists.</MessageBox
    >
    <SignInForm v-else-if="servers && !session" :existing="existing" @connected="begin" />
    <template v-if="session">
      <div class="panes grow">
        <NodeBrowser v-model="chosen" :connection="session.connection" :top="session.top" />
        <ChosenNodes v-model="chosen" />
      </div>
      <TaskProgress :task="saving" label="Checking the nodes" />
      <form class="finish row" @submit.prevent="save">
        <label class="field grow">
          Name of the server
          <input v-model="name" class="input" required :disabled="existing !== undefined" />
        </label>
        <label class="field">
          History to read first
          <select v-model="days" class="input">
            <option v-for="(count, label) in HISTORIES" :key="label" :value="count">{{ label }}</option>
          </select>
        </label>
        <button class="button primary" :disabled="!existing && chosen.length === 0">
          {{
            chosen.length > 0 || !existing
              ? `Subscribe to ${formatCount(chosen.length, 'node')}`
              : 'Save the sign-in'
          }}
        </button>
      </form>
    </template>
  </div>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: 100% / minmax(0, 1fr) minmax(0, 1fr);
  gap: 14px;
  min-height: 0;
}
.finish {
  align-items: end;
}
</style>

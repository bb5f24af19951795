<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { GivenConnection } from '../../../src-shared/api/methods/servers.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import type { BrowsedNode, BrowsedNodes, NodeTag } from '../../../src-shared/servers/servers.ts';
import { withNodes } from '../../../src-shared/servers/suggest-tags.ts';
import AppIcon from '../../components/AppIcon.vue';
import ClippedName from '../../components/ClippedName.vue';
import IconButton from '../../components/IconButton.vue';
import MessageBox from '../../components/MessageBox.vue';
import type { Column } from '../../components/table.ts';
import TaskProgress from '../../components/TaskProgress.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { ask } from '../../host/host.ts';
import { useTask } from '../../host/use-task.ts';

interface Place extends BrowsedNodes {
  under?: { node: string; path: string[] };
  search?: string;
}

const { connection, top } = defineProps<{ connection: GivenConnection; top: BrowsedNodes }>();
const chosen = defineModel<NodeTag[]>({ required: true });

const task = useTask();
const search = ref('');
/** The way from the top to what is shown. */
const trail = shallowRef<Place[]>([top]);
const place = computed(() => trail.value[trail.value.length - 1]);
const ticked = computed(() => new Set(chosen.value.map(({ node }) => node)));
const variables = computed(() => place.value.nodes.filter(({ isVariable }) => isVariable));
const columns = computed((): Column<'name' | 'open'>[] => {
  const where = ['Objects', ...(place.value.under?.path ?? [])].join(' / ');
  const label =
    place.value.search === undefined ? where : `${formatCount(variables.value.length, 'value')} in ${where}`;
  return [
    { key: 'name', label, width: 'minmax(0, 1fr)' },
    { key: 'open', label: 'Open', width: '36px' },
  ];
});

async function go(asked: Pick<Place, 'under' | 'search'>): Promise<void> {
  const found = await task.run((options) => ask('servers.browse', { connection, ...asked }, options));
  if (found)
    trail.value = [...trail.value.filter((each) => each.search === undefined), { ...found, ...asked }];
}

const open = ({ node, path, name }: BrowsedNode): Promise<void> =>
  go({ under: { node, path: [...path, name] } });

const labelOf = ({ path, name }: BrowsedNode): string =>
  [...path.slice(place.value.under?.path.length ?? 0), name].join(' / ');

function toggle(node: BrowsedNode): void {
  chosen.value = ticked.value.has(node.node)
    ? chosen.value.filter((other) => other.node !== node.node)
    : withNodes(chosen.value, [node]);
}
</script>

<template>
  <section class="card stack" aria-label="The server's nodes">
    <form class="bar row" @submit.prevent="go({ under: place.under, search: search.trim() })">
      <IconButton
        icon="left"
        label="Back"
        :disabled="trail.length === 1"
        @click="trail = trail.slice(0, -1)"
      />
      <input
        v-model="search"
        type="search"
        class="input grow"
        aria-label="Search for"
        placeholder="Part of a name, or blank for all"
      />
      <button class="button">Search</button>
    </form>
    <div v-if="task.running || task.error || place.isPartial" class="bar">
      <TaskProgress :task="task" label="Asking the server" />
      <MessageBox v-if="place.isPartial" kind="info"
        >The server has more than these. Open a folder, and search in that.</MessageBox
      >
    </div>
    <VirtualTable
      class="grow"
      label="Nodes"
      :columns="columns"
      :rows="place.nodes"
      :row-key="({ node }) => node"
      :row-height="34"
    >
      <template #name="{ row }">
        <label v-if="row.isVariable" class="row" :title="row.node">
          <input type="checkbox" :checked="ticked.has(row.node)" @change="toggle(row)" />
          <ClippedName :name="labelOf(row)" />
        </label>
        <button v-else type="button" class="folder row" :title="row.node" @click="open(row)">
          <AppIcon name="folder" /><ClippedName :name="row.name" />
        </button>
      </template>
      <template #open="{ row }">
        <IconButton class="quiet" icon="right" :label="`Open ${row.name}`" @click="open(row)" />
      </template>
    </VirtualTable>
    <div class="bar last row">
      <span class="grow small muted">{{ place.nodes.length === 0 ? 'Nothing is here.' : '' }}</span>
      <button
        type="button"
        class="button slim"
        :disabled="variables.length === 0"
        @click="chosen = withNodes(chosen, variables)"
      >
        Tick all shown
      </button>
    </div>
  </section>
</template>

<style scoped>
section {
  gap: 0;
  overflow: hidden;
}
.bar {
  padding: 10px 12px;
}
.last {
  border-top: 1px solid var(--border);
}
.folder {
  width: 100%;
  padding: 6px 0;
  border: 0;
  background: none;
}
</style>

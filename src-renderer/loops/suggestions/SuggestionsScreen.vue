<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import type { ModeCodes } from '../../../src-shared/loops/modes.ts';
import type { ListedSuggestion, SuggestionKind } from '../../../src-shared/loops/suggestions.ts';
import BackLink from '../../components/BackLink.vue';
import EmptyState from '../../components/EmptyState.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { call } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import { useQuery } from '../../host/use-query.ts';
import { useNotices } from '../../shell/notices.ts';
import SuggestionRow from './SuggestionRow.vue';

const HEADINGS: Record<SuggestionKind | 'dismissed', string> = {
  shutdown: 'Running conditions',
  loop: 'Transmitters and valves',
  cascade: 'Cascades',
  mode: 'Mode codes',
  shut: 'Normally shut valves',
  dismissed: 'Dismissed',
};
const PAGE = 25;

// A large plant is searched as the screen opens, and not again after every click.
const fresh = ref(true);
const { data, task, reload } = useQuery(
  'suggestions.list',
  () => ({ fresh: fresh.value }),
  'loops',
  'tags',
  'suggestions',
);
const writing = useAction();
const notices = useNotices();
const edits = reactive(new Map<string, ModeCodes | undefined>());
const shown = reactive(new Map<string, number>());

const open = computed(() => data.value?.filter(({ isDismissed }) => !isDismissed) ?? []);
const groups = computed(() => {
  const all = Map.groupBy(data.value ?? [], ({ kind, isDismissed }): string =>
    isDismissed ? 'dismissed' : kind,
  );
  return Object.entries(HEADINGS).flatMap(([id, heading]) => {
    const members = all.get(id);
    return members ? [{ id, heading, members, limit: shown.get(id) ?? PAGE }] : [];
  });
});

async function write(work: () => Promise<unknown>): Promise<void> {
  await writing.run(async () => {
    try {
      await work();
    } finally {
      fresh.value = false;
    }
    await reload();
  });
}

const accept = (chosen: ListedSuggestion[]): Promise<void> =>
  write(async () => {
    const keys = chosen.map(({ key }) => key);
    const modeCodes = Object.fromEntries([...edits].map(([key, codes]) => [key, { ...codes }]));
    const { accepted, warnings } = await call('suggestions.accept', { keys, modeCodes });
    notices.tell([`${formatCount(accepted, 'suggestion')} added to the loop list.`, ...warnings].join(' '));
  });
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Suggestions" :detail="open.length ? `${open.length} to confirm or dismiss` : ''">
      <template #before><BackLink to="/loops" label="Back to the loops" /></template>
    </ScreenHeader>
    <TaskProgress v-if="!data || task.error" :task label="Looking at the loops" />
    <MessageBox v-if="writing.error" kind="error">{{ writing.error }}</MessageBox>
    <EmptyState
      v-if="!data && !task.running"
      class="card"
      icon="pause"
      title="The search has stopped"
      text="Nothing was changed."
    >
      <button type="button" class="button" @click="reload">Search again</button>
    </EmptyState>
    <EmptyState
      v-else-if="data && !open.length"
      class="card"
      icon="check"
      title="Nothing to confirm"
      text="Shutdowns, cascades, mode codes and loops that the data show, and the loop list lacks, come up here after an import."
    >
      <RouterLink to="/loops" class="button">Go to the loops</RouterLink>
    </EmptyState>
    <section v-for="{ id, heading, members, limit } in groups" :key="id" class="card" :aria-label="heading">
      <div class="row bar">
        <h2 class="grow">{{ heading }}</h2>
        <button
          v-if="id !== 'dismissed' && members.length > 1"
          type="button"
          class="button"
          :disabled="writing.running"
          @click="accept(members)"
        >
          Accept all {{ members.length }}
        </button>
      </div>
      <ul>
        <SuggestionRow
          v-for="suggestion in members.slice(0, limit)"
          :key="suggestion.key"
          :suggestion
          :busy="writing.running"
          :mode-codes="edits.get(suggestion.key)"
          @update:mode-codes="edits.set(suggestion.key, $event)"
          @accept="accept([suggestion])"
          @dismiss="write(() => call('suggestions.dismiss', { keys: [suggestion.key] }))"
          @restore="write(() => call('suggestions.restore', { keys: [suggestion.key] }))"
        />
      </ul>
      <div v-if="members.length > limit" class="bar">
        <button type="button" class="button" @click="shown.set(id, 4 * limit)">
          Show more of the {{ members.length }}
        </button>
      </div>
    </section>
  </div>
</template>

<style scoped>
section {
  flex: none;
}
.bar {
  padding: 8px 14px;
}
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>

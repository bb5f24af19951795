<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref, shallowRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import { formatCount } from '../../src-shared/display/format.ts';
import { describeContents } from '../../src-shared/display/maintenance-text.ts';
import type { CalculatedTag } from '../../src-shared/series/calculated-tags.ts';
import AppIcon from '../components/AppIcon.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import TaskProgress from '../components/TaskProgress.vue';
import { useAction } from '../host/use-action.ts';
import { useQuery } from '../host/use-query.ts';
import { useTags } from '../host/use-tags.ts';
import FirstSteps from '../import/FirstSteps.vue';
import NewLoopButton from '../loops/NewLoopButton.vue';
import { useNotices } from '../shell/notices.ts';
import { backUp } from './back-up.ts';
import CalculatedTagDialog from './CalculatedTagDialog.vue';
import CalculatedTagTable from './CalculatedTagTable.vue';
import ExportDialog from './ExportDialog.vue';
import ImportHistory from './ImportHistory.vue';
import RestoreButton from './RestoreButton.vue';
import OutputsPanel from './storage/OutputsPanel.vue';
import StoragePanel from './storage/StoragePanel.vue';
import TagList from './TagList.vue';
import TagTrend from './TagTrend.vue';

const notices = useNotices();
const backingUp = useAction();
const { tags, task } = useTags();
const { data: calculated } = useQuery('calculatedTags.list', () => ({}), 'tags');
/** `null` stands for a new one. */
const editing = shallowRef<CalculatedTag | null>();
const isExporting = ref(false);
const route = useRoute();
/** An event links to the tab that shows its cause. */
const tab = ref(['outputs', 'storage'].find((linked) => linked === route.query.tab) ?? 'tags');
const ticked = ref<string[]>([]);
const tickedTags = computed(() =>
  ticked.value.flatMap((name) => tags.value?.find((tag) => tag.name === name) ?? []),
);

// Tags go with an undo, a deletion or a restore.
watch(tags, () => (ticked.value = tickedTags.value.map(({ name }) => name)));

const detail = computed(() => {
  if (!tags.value?.length) return '';
  const samples = tags.value.reduce((sum, { count }) => sum + count, 0);
  return `${formatCount(tags.value.length, 'tag')} · ${formatCount(samples, 'sample')}`;
});

/** The saved tag is ticked, so that its trend shows. */
function followSave(name: string): void {
  if (!ticked.value.includes(name)) ticked.value = [...ticked.value, name];
}

async function backUpAll(): Promise<void> {
  const contents = await backingUp.run(backUp);
  if (contents) notices.tell(`Backed up ${describeContents(contents)}.`);
}
</script>

<template>
  <div class="screen fills">
    <ScreenHeader title="Data" :detail="detail">
      <button
        v-if="tags?.length"
        type="button"
        class="button"
        :disabled="backingUp.running"
        @click="backUpAll"
      >
        Back up
      </button>
      <RestoreButton />
      <template v-if="tags?.length">
        <button type="button" class="button" @click="isExporting = true">
          <AppIcon name="download" />Export
          {{ ticked.length ? formatCount(ticked.length, 'tag') : 'all tags' }}
        </button>
        <NewLoopButton />
      </template>
    </ScreenHeader>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <TaskProgress :task="backingUp" label="Backing up" />
    <TabsRoot v-if="tags?.length" v-model="tab" activation-mode="manual" class="stack grow">
      <div class="bar">
        <TabsList class="tabs" aria-label="Data">
          <TabsTrigger value="tags">Tags</TabsTrigger>
          <TabsTrigger value="calculated">Calculated</TabsTrigger>
          <TabsTrigger value="imports">Imports</TabsTrigger>
          <TabsTrigger value="outputs">Outputs</TabsTrigger>
          <TabsTrigger value="storage">Storage</TabsTrigger>
        </TabsList>
        <button
          v-if="tab === 'tags' || tab === 'calculated'"
          type="button"
          class="button slim"
          @click="editing = null"
        >
          <AppIcon name="plus" />New calculated tag
        </button>
      </div>
      <TabsContent value="tags" class="grow" tabindex="-1">
        <div class="browser">
          <TagList v-model="ticked" :tags="tags" :calculated="calculated ?? []" @edit="editing = $event" />
          <TagTrend :tags="tickedTags" />
        </div>
      </TabsContent>
      <TabsContent value="calculated" class="table card grow">
        <CalculatedTagTable v-if="calculated" :calculated="calculated" @edit="editing = $event" />
      </TabsContent>
      <TabsContent value="imports" class="table card grow"><ImportHistory /></TabsContent>
      <TabsContent value="outputs" class="table grow"><OutputsPanel /></TabsContent>
      <TabsContent value="storage" class="table grow"><StoragePanel /></TabsContent>
    </TabsRoot>
    <template v-else-if="tags">
      <div v-if="calculated?.length" class="table card">
        <CalculatedTagTable :calculated="calculated" @edit="editing = $event" />
      </div>
      <FirstSteps />
    </template>
    <ExportDialog
      v-if="isExporting && tags"
      :tags="ticked.length ? tickedTags : tags"
      @close="isExporting = false"
    />
    <CalculatedTagDialog
      v-if="editing !== undefined"
      :before="editing"
      @saved="followSave"
      @close="editing = undefined"
    />
  </div>
</template>

<style scoped>
.bar {
  position: relative;
}
.bar .slim {
  position: absolute;
  top: 0;
  right: 0;
}
.browser {
  display: grid;
  grid-template: 100% / clamp(350px, 38%, 460px) 1fr;
  gap: 14px;
  height: 100%;
}
.table {
  overflow: auto;
}
</style>

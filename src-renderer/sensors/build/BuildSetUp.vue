<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatRange } from '../../../src-shared/display/text.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import type { TagSummary } from '../../../src-shared/series/tags.ts';
import EmptyState from '../../components/EmptyState.vue';
import TagField from '../../components/TagField.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import BuildOptions from './BuildOptions.vue';
import { suggestInputs, type Build } from './builds.ts';
import InputList from './InputList.vue';
import RunningCondition from '../../components/RunningCondition.vue';
import TrainingData from './TrainingData.vue';

const { tags, textTags } = defineProps<{
  tags: Map<string, TagSummary>;
  textTags: string[];
  isRetraining: boolean;
}>();
const build = defineModel<Build>({ required: true });

const names = computed(() => [...tags.keys()]);
const target = computed(() => tags.get(build.value.draft.target));
const numberInputs = computed(() => build.value.draft.inputs.filter((name) => !textTags.includes(name)));
const isTyping = ref(false);
const problem = computed(() => {
  const name = build.value.draft.target;
  return name && !target.value && !isTyping.value ? `No tag of numbers is named ${name}.` : undefined;
});

watch(
  () => target.value?.name,
  (name) => name && suggestInputs(build.value),
  { immediate: true },
);
</script>

<template>
  <div class="set-up">
    <section class="choice card stack" aria-label="Target and inputs">
      <div class="target stack">
        <p v-if="isRetraining">
          Target: <strong>{{ build.draft.target }}</strong>
        </p>
        <TagField
          v-else
          v-model="build.draft.target"
          label="Target: the tag that holds the lab values"
          :names="names"
          :problem="problem"
          @focusin="isTyping = true"
          @focusout="isTyping = false"
        />
        <p v-if="target" class="small muted">
          {{ formatCount(target.count, 'value') }}, {{ formatRange(target) }}
        </p>
        <TaskProgress v-if="target" :task="build.suggesting" label="Looking for inputs" />
      </div>
      <InputList
        v-if="target"
        v-model="build.draft.inputs"
        class="grow"
        :names="names"
        :text-tags="textTags"
        :target="target.name"
        :suggestions="build.suggested?.list ?? []"
      />
    </section>
    <div v-if="target" class="work stack">
      <RunningCondition
        v-model="build.draft.runsWhen"
        description="The sensor trains only on the times at which this is true. At other times it gives no number and no alarm."
      />
      <TrainingData :key="target.name" v-model="build.draft" :target="target" :tags="tags" />
      <BuildOptions
        v-model="build.draft"
        :number-inputs="numberInputs"
        :unit="target.unit"
        :is-retraining="isRetraining"
      />
    </div>
    <EmptyState
      v-else
      class="card"
      icon="gauge"
      title="Choose what to estimate"
      text="Type the name of the tag that holds the lab values. Sightglass then suggests the inputs that move with it."
    />
  </div>
</template>

<style scoped>
.set-up {
  display: grid;
  grid-template-columns: clamp(320px, 33%, 370px) minmax(0, 1fr);
  gap: 14px;
}
.choice {
  position: sticky;
  top: 64px;
  height: calc(100vh - 126px);
  min-height: 360px;
  overflow: hidden;
}
.target {
  gap: 6px;
  padding: 14px 16px 0;
  overflow-wrap: anywhere;
}
.work {
  gap: 14px;
}
</style>

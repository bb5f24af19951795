<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import BackLink from '../../components/BackLink.vue';
import EmptyState from '../../components/EmptyState.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import RangeChoice from '../build/RangeChoice.vue';
import { useNumberTags } from '../../host/use-number-tags.ts';
import { choice, draftIdentified, identify, isOutdated, run, wouldLoseEdits } from './identification.ts';
import StateCount from './StateCount.vue';
import TagPicks from './TagPicks.vue';
import TuningOutcome from './TuningOutcome.vue';

const router = useRouter();
const { tags, isLoaded, task } = useNumberTags();
const chosen = computed(() => [...choice.inputs, ...choice.outputs]);
const free = computed(() => [...tags.value.keys()].filter((tag) => !chosen.value.includes(tag)));
const rows = computed(() =>
  chosen.value.map((tag) => ({
    binding: { name: tag, tag },
    text: tag,
    isInput: choice.inputs.includes(tag),
  })),
);
const isAsking = ref(false);
watch(choice, () => (run.job.error = null));

async function openModel(): Promise<void> {
  if (run.job.result) draftIdentified(run.job.result.output);
  await router.push('/monitor/model');
}
</script>

<template>
  <div class="screen">
    <div class="pinned stack">
      <ScreenHeader title="Make a model from data" detail="for a plant that has no equations">
        <template #before><BackLink to="/monitor/model" label="Back to the model" /></template>
        <button
          type="button"
          class="button"
          :class="{ primary: !run.job.result || isOutdated() }"
          :disabled="run.job.running"
          @click="identify"
        >
          Identify
        </button>
      </ScreenHeader>
      <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
      <TaskProgress :task="run.job" label="Identifying" />
    </div>
    <EmptyState
      v-if="isLoaded && tags.size === 0"
      icon="database"
      title="There are no tags yet"
      text="Import a record of the plant’s inputs and outputs, in which the inputs move."
    >
      <RouterLink to="/data" class="button">Go to the data</RouterLink>
    </EmptyState>
    <template v-else>
      <div class="two-columns">
        <TagPicks
          v-model="choice.inputs"
          title="Inputs"
          noun="input"
          hint="What drives the plant: valves, feeds, set points."
          :free="free"
        />
        <TagPicks
          v-model="choice.outputs"
          title="Outputs"
          noun="output"
          hint="What the model should predict. Gaps are fine."
          :free="free"
        />
        <section class="card padded row method" aria-label="Method">
          <div class="grow">
            <h2>Method</h2>
            <p class="small muted">
              A radial-basis model is fitted to the first 70&nbsp;% of the data, and judged on the rest. It
              holds only where the plant has been.
            </p>
          </div>
          <StateCount v-model="choice.states" />
        </section>
      </div>
      <RangeChoice v-model="run.range" class="card padded" :rows="rows" :tags="tags" />
      <MessageBox v-if="!run.job.running && isOutdated()" kind="warning">
        The result below is of an earlier choice of tags, states or range. Identify again to bring it up to
        date.
      </MessageBox>
      <TuningOutcome :run="run">
        <button
          type="button"
          class="button"
          :class="{ primary: !isOutdated() }"
          @click="wouldLoseEdits() ? (isAsking = true) : openModel()"
        >
          Open as a model
        </button>
      </TuningOutcome>
    </template>
    <FormDialog
      v-if="isAsking"
      title="Replace the model that you were writing?"
      description="Your edits are not saved. To keep them, cancel, go back and save them as a file first."
      action="Replace"
      :submit="openModel"
      @close="isAsking = false"
    />
  </div>
</template>

<style scoped>
.method {
  grid-column: 1 / -1;
}
</style>

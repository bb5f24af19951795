<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { formatRange } from '../../../src-shared/display/text.ts';
import type { ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import type { AppliedTuning } from '../../../src-shared/loops/loop-retune.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { LoopHistory } from '../../../src-shared/loops/performance.ts';
import { SPEED_INDEXES, type TuningRule } from '../../../src-shared/loops/retune.ts';
import { stopsOf } from '../../../src-shared/loops/stops.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import TaskProgress from '../../components/TaskProgress.vue';
import AppliedCard from './AppliedCard.vue';
import DataCard from './DataCard.vue';
import HeadlineCard from './HeadlineCard.vue';
import ModelCard from './ModelCard.vue';
import RobustnessCard from './RobustnessCard.vue';
import SettingsCard from './SettingsCard.vue';
import StepResponses from './StepResponses.vue';
import { useRetune } from './use-retune.ts';

const { loop, form, history, applied } = defineProps<{
  loop: LoopSummary;
  form: ControllerForm;
  history: LoopHistory | undefined;
  applied: AppliedTuning[];
}>();

const { shown, task, search, isOutdated } = useRetune(
  () => loop,
  () => form,
  () => applied,
);
const retune = computed(() => shown.value?.retune);
const stops = computed(() => stopsOf(history?.days ?? []));

const speed = ref(SPEED_INDEXES.normal);
const rule = ref<TuningRule>();
const advice = computed(
  () => retune.value?.advice.find((each) => each.rule === rule.value) ?? retune.value?.advice.at(0),
);

const top = useTemplateRef('top');
/** The range is chosen at the foot of the screen, and the progress and the answer are at its head. */
function searchFromBelow(range: TimeRange): void {
  void search(range);
  void nextTick(() => top.value?.closest('main')?.scrollTo(0, 0));
}
</script>

<template>
  <div ref="top" class="sections">
    <div v-if="task.running || task.error || isOutdated()" class="card padded stack">
      <TaskProgress :task="task" label="Searching the history" />
      <div v-if="!task.running" class="row">
        <p class="grow">
          {{ !retune ? 'The history has not been searched.' : 'What follows is from an earlier search.' }}
        </p>
        <button type="button" class="button primary" @click="search(shown?.range)">Search the history</button>
      </div>
    </div>
    <HeadlineCard
      v-if="retune"
      :retune="retune"
      :form="form"
      :is-adjusted="speed !== SPEED_INDEXES.normal || advice !== retune.advice[0]"
    >
      <div v-if="shown?.range" class="range-note row">
        <p class="grow"><strong>From the selected range only:</strong> {{ formatRange(shown.range) }}.</p>
        <button type="button" class="button" @click="search(undefined)">Search the history instead</button>
      </div>
    </HeadlineCard>
    <template v-if="retune && advice">
      <div class="advice" :class="{ outdated: isOutdated() }">
        <SettingsCard
          v-model:speed="speed"
          :loop="loop"
          :retune="retune"
          :advice="advice"
          :form="form"
          :is-outdated="isOutdated()"
          @rule="rule = $event"
        />
        <StepResponses :retune="retune" :advice="advice" :speed="speed" />
      </div>
      <RobustnessCard
        :retune="retune"
        :present="advice.present"
        :advised="advice.tunings[speed].prediction"
      />
    </template>
    <AppliedCard
      v-if="applied.length > 0"
      :loop="loop"
      :applied="applied"
      :repair="history?.repair ?? null"
      :form="form"
    />
    <ModelCard v-if="retune?.model" :model="retune.model" :retune="retune" />
    <DataCard :loop="loop" :retune="retune" :range="shown?.range" :stops="stops" @choose="searchFromBelow" />
  </div>
</template>

<style scoped>
.advice {
  display: grid;
  grid-template-columns: clamp(320px, 33%, 400px) 1fr;
  gap: 14px;
}
.outdated {
  opacity: 0.5;
}
</style>

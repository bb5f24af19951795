<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { formatRange } from '../../../src-shared/display/text.ts';
import type { Diagnosis } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { isValveFinding } from '../../../src-shared/loops/statements.ts';
import type { Stop } from '../../../src-shared/loops/stops.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import TrendPanel from '../../charts/TrendPanel.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { ask } from '../../host/host.ts';
import { useTask } from '../../host/use-task.ts';
import ClassicalTests from './ClassicalTests.vue';
import ControlCards from './ControlCards.vue';
import EvidencePlots from './EvidencePlots.vue';
import RecordBar from './RecordBar.vue';
import ValveResponse from './ValveResponse.vue';
import VerdictCard from './VerdictCard.vue';
import VerdictContext from './VerdictContext.vue';
import { loopPanes, openingView } from './loop-trend.ts';

const props = defineProps<{ loop: LoopSummary; stops: Stop[] }>();

/** The range whose verdict is on screen, if it is not the stored one. */
const emit = defineEmits<{ range: [TimeRange | undefined] }>();

const task = useTask();
/** The range is kept with its answer, so that a verdict is never shown under another range's name. */
const shown = shallowRef<{ diagnosis: Diagnosis; range: TimeRange | undefined }>();
/** Only the stored verdict knows of shared cycles and overrules. */
const verdict = computed(() => {
  const fresh = shown.value?.diagnosis.verdict ?? null;
  return shown.value?.range ? fresh : (props.loop.verdict ?? fresh);
});
watch(
  () => shown.value?.range,
  (range) => emit('range', range),
  { immediate: true },
);
const hasValve = computed(() => props.loop.slaves.length === 0);
const panes = computed(() => loopPanes(props.loop.tags));

const openedAt = props.loop.dataRange.to;
const chosenView = shallowRef<TimeRange>();
const view = computed({
  get: () => chosenView.value ?? openingView(props.loop, openedAt, props.stops),
  set: (range) => (chosenView.value = range),
});

const isLive = computed(() => props.loop.dataRange.to > openedAt);

const shaded = computed(() => {
  const range = verdict.value?.range;
  if (!range) return null;
  const margin = 0.01 * (view.value.to - view.value.from);
  const coversView = range.from <= view.value.from + margin && range.to >= view.value.to - margin;
  return coversView ? null : { ranges: [range], label: 'Segment judged' };
});

let askedRange: TimeRange | undefined;
/** Evidence that is only being brought up to date needs no progress bar over the trend. */
const isRefreshing = shallowRef(false);
async function diagnose(range: TimeRange | undefined, byItself = false): Promise<void> {
  isRefreshing.value = byItself && shown.value !== undefined && (!task.running || isRefreshing.value);
  askedRange = range;
  const diagnosis = await task.run((options) => ask('loops.diagnose', { id: props.loop.id, range }, options));
  if (diagnosis) shown.value = { diagnosis, range };
}

// The summary is loaded again with every batch; only a new review of this loop is worth a diagnosis.
watch(
  () => JSON.stringify(props.loop.verdict),
  () => diagnose(task.running ? askedRange : shown.value?.range, true),
  { immediate: true },
);
</script>

<template>
  <VerdictCard :verdict="verdict" :pv-unit="loop.pvUnit">
    <div v-if="shown?.range" class="range-note row">
      <p class="grow">
        <strong>For the selected range only:</strong> {{ formatRange(shown.range) }}. The list of loops keeps
        the loop's stored verdict.
      </p>
      <button type="button" class="button" @click="diagnose(undefined)">Back to the stored verdict</button>
    </div>
    <template #after>
      <VerdictContext v-if="!shown?.range" :loop="loop" />
      <RecordBar :loop="loop" :identified="verdict?.process?.model ?? null" />
    </template>
  </VerdictCard>
  <TrendPanel
    v-model:view="view"
    class="trend card padded"
    :panes="panes"
    :extent="loop.dataRange"
    :shaded="shaded"
    :stops="stops"
  >
    <template #actions="{ checkTimes }">
      <TaskProgress
        v-if="task.running && !isRefreshing"
        class="working card padded"
        :task="task"
        label="Diagnosing"
      />
      <button
        v-if="isLive"
        type="button"
        class="button"
        :disabled="!chosenView"
        @click="chosenView = undefined"
      >
        Latest
      </button>
      <button type="button" class="button primary" @click="checkTimes() && diagnose(view)">
        Diagnose this range
      </button>
    </template>
  </TrendPanel>
  <TaskProgress v-if="task.error" :task="task" label="Diagnosing" />
  <template v-if="shown && verdict">
    <ValveResponse
      v-if="hasValve && shown.diagnosis.evidence.valveTrace"
      :key="JSON.stringify(shown.range)"
      :trace="shown.diagnosis.evidence.valveTrace"
      :loop="loop"
      :is-abnormal="verdict.findings.some(isValveFinding)"
    />
    <EvidencePlots :diagnosis="{ verdict, evidence: shown.diagnosis.evidence }" :loop="loop" />
    <ControlCards :verdict="verdict" :loop="loop" />
    <ClassicalTests v-if="hasValve" :tests="shown.diagnosis.evidence.classicalTests" />
  </template>
  <div v-else-if="!task.running">
    <button type="button" class="button" @click="diagnose(undefined)">Work out the evidence</button>
  </div>
</template>

<style scoped>
.trend {
  position: relative;
}
.working {
  position: absolute;
  z-index: 1;
  top: 56px;
  right: 16px;
  width: 300px;
  padding: 8px 12px;
}
</style>

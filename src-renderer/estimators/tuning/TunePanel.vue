<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import MessageBox from '../../components/MessageBox.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { useAction } from '../../host/use-action.ts';
import MeansChoice from './MeansChoice.vue';
import MethodOptions from './MethodOptions.vue';
import type { FinishedTuning, Standing } from './standing.ts';
import { suggestTuning } from './suggest-tuning.ts';
import { readTuningRequest, type Subject, type TuningInput } from './tuning-form.ts';
import { openForm, startTuning, type TuningRun } from './tuning-runs.ts';
import TuningOutcome from './TuningOutcome.vue';

/** The slot holds the choice of data. */
const { subject, tags, trial, standingOf, apply, undo } = defineProps<{
  subject: Subject;
  tags: string[];
  trial(): Omit<TuningInput, 'request'>;
  standingOf(tuning: FinishedTuning): Standing;
  apply(tuning: FinishedTuning): unknown;
  undo(tuning: FinishedTuning): unknown;
}>();
const run = defineModel<TuningRun>({ required: true });
const applying = useAction();

const suggestion = computed(() => suggestTuning(subject, tags));
const form = openForm(run.value, subject, suggestion.value.form);
const isChoosingData = ref(false);
// A complaint about the form is out of date once the form changes.
watch(form, () => (run.value.job.error = null));

const standing = computed(() => run.value.job.result && standingOf(run.value.job.result));

const start = (): Promise<void> =>
  startTuning(run.value, () => ({ ...trial(), request: readTuningRequest(form, subject) }));

function toggle(): void {
  const { result } = run.value.job;
  if (result) void applying.run(async () => (standing.value?.state === 'applied' ? undo : apply)(result));
}
</script>

<template>
  <div class="sections">
    <div class="columns">
      <MeansChoice v-model="form.means" :suggestion="suggestion" />
      <MethodOptions :model-value="form" :subject="subject" :tags="tags" />
    </div>
    <slot v-if="isChoosingData" />
    <div v-if="!run.job.running" class="row">
      <button type="button" class="button" :class="{ primary: !run.job.result }" @click="start">
        Start tuning
      </button>
      <button
        type="button"
        class="button"
        :aria-expanded="isChoosingData"
        @click="isChoosingData = !isChoosingData"
      >
        Choose the data
      </button>
      <span class="small muted"
        >It tunes on the first 70&nbsp;% of the {{ subject.isSimulated ? 'simulated ' : '' }}data, and is
        judged on the rest. Nothing changes until you apply it.</span
      >
    </div>
    <TaskProgress :task="run.job" label="Tuning" />
    <MessageBox v-if="applying.error" kind="error">{{ applying.error }}</MessageBox>
    <TuningOutcome v-slot="{ report }" :run="run">
      <span role="status" class="standing small">
        <span v-if="standing?.state === 'applied'" class="badge">Applied</span>
        <template v-else-if="standing?.state === 'outdated'"
          >Changed since this tuning: the {{ standing.changed }}. Tune again.</template
        >
      </span>
      <button
        v-if="standing?.state === 'ready' || standing?.state === 'applied'"
        type="button"
        class="button"
        :class="{ primary: standing?.state === 'ready' && report.judgement.outcome === 'better' }"
        :aria-disabled="applying.running"
        @click="toggle"
      >
        {{
          standing?.state === 'applied'
            ? 'Undo'
            : report.judgement.outcome === 'worse'
              ? 'Apply anyway'
              : 'Apply'
        }}
      </button>
    </TuningOutcome>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  gap: 14px;
}
.standing {
  max-width: 170px;
}
</style>

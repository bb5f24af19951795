<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { TuningReport } from '../../../src-shared/estimators/tuning-report.ts';
import MessageBox from '../../components/MessageBox.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { useTask } from '../../host/use-task.ts';
import MeansChoice from './MeansChoice.vue';
import MethodOptions from './MethodOptions.vue';
import { suggestTuning } from './suggest-tuning.ts';
import { readTuningRequest, type Subject, type TuningInput } from './tuning-form.ts';
import { openForm, startTuning, type TuningRun } from './tuning-runs.ts';
import TuningOutcome from './TuningOutcome.vue';

/** The slot holds the choice of data. */
const { subject, text, tags, trial, apply } = defineProps<{
  subject: Subject;
  /** The model as it stands now, which is the tuned one once that is applied. */
  text: string;
  tags: string[];
  trial(): Omit<TuningInput, 'request'>;
  /** Returns what takes it back. */
  apply(report: TuningReport): Promise<() => unknown>;
}>();
const run = defineModel<TuningRun>({ required: true });
const applying = useTask();

const suggestion = computed(() => suggestTuning(subject, tags));
const form = openForm(run.value, subject, suggestion.value.form);
const isChoosingData = ref(false);
// A complaint about the form is out of date once the form changes.
watch(form, () => (run.value.job.error = null));

const standing = computed(() => {
  const { input: asked, output: report } = run.value.job.result ?? {};
  if (report?.result.text === asked?.text) return 'unchanged';
  if (text === report?.result.text) return 'applied';
  return text === asked?.text ? 'ready' : 'outdated';
});

const start = (): Promise<void> =>
  startTuning(run.value, () => ({ ...trial(), request: readTuningRequest(form, subject) }));

function toggle(report: TuningReport): void {
  const current = run.value;
  void applying.run(async () => {
    if (standing.value === 'applied') await current.undo?.();
    else current.undo = await apply(report);
  });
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
        <span v-if="standing === 'applied'" class="badge">Applied</span>
        <template v-else-if="standing === 'outdated'"
          >The model has changed since. Tune again to apply.</template
        >
      </span>
      <button
        v-if="standing === 'ready' || (standing === 'applied' && run.undo)"
        type="button"
        class="button"
        :class="{ primary: standing === 'ready' && report.judgement.outcome === 'better' }"
        :aria-disabled="applying.running"
        @click="applying.running || toggle(report)"
      >
        {{
          standing === 'applied' ? 'Undo' : report.judgement.outcome === 'worse' ? 'Apply anyway' : 'Apply'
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

<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { EstimatorSummary, EstimatorVersion } from '../../../src-shared/estimators/estimation.ts';
import BackLink from '../../components/BackLink.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import RangeChoice from '../build/RangeChoice.vue';
import { call } from '../../host/host.ts';
import { useNumberTags } from '../../host/use-number-tags.ts';
import { useModelCheck } from '../editor/use-model-check.ts';
import { screenOf } from '../../shell/screen-of.ts';
import { differences, standingOf, tunedConfiguration, type FinishedTuning } from './standing.ts';
import TunePanel from './TunePanel.vue';
import type { TuningInput } from './tuning-form.ts';
import { openTuningRun } from './tuning-runs.ts';

const { estimator, inUse, runKey, reload } = defineProps<{
  estimator: EstimatorSummary & { versions: EstimatorVersion[] };
  inUse: EstimatorVersion;
  /** Tells it from a removed estimator that had the same id. */
  runKey: string;
  reload(): Promise<void>;
}>();
const run = openTuningRun(runKey);
const { tags, isLoaded, task } = useNumberTags();
const check = useModelCheck(() => inUse.text);
const error = computed(() => task.error ?? check.task.error ?? check.problems[0]?.message);
const rows = computed(() =>
  inUse.bindings.map((binding) => ({
    binding,
    text: '',
    isInput: !!check.sound?.model.inputs.includes(binding.name),
  })),
);

function trial(): Omit<TuningInput, 'request'> {
  const { text, bindings, settings, runsWhen } = inUse;
  return { text, bindings, settings, runsWhen, data: { from: 'tags', range: run.range ?? undefined } };
}

async function apply(tuning: FinishedTuning): Promise<void> {
  const { id, name, version } = estimator;
  const note = `Tuned from version ${version}. ${tuning.output.result.summary}`.slice(0, 200);
  await call('estimators.deploy', { ...tunedConfiguration(tuning), id, name, note, replaces: version });
  await reload();
}

async function undo({ input }: FinishedTuning): Promise<void> {
  const { id, version, versions } = estimator;
  const before = versions.find((earlier) => differences(earlier, input).length === 0);
  if (!before) throw new InputError('The version that was tuned has changed. Roll back under Versions.');
  await call('estimators.useVersion', { id, version: before.version, replaces: version });
  await reload();
}
</script>

<template>
  <div class="screen">
    <div class="pinned">
      <ScreenHeader :title="`Tune ${estimator.name}`" :detail="`version ${estimator.version} is in use`">
        <template #before>
          <BackLink :to="screenOf('estimator', estimator.id)" :label="`Back to ${estimator.name}`" />
        </template>
      </ScreenHeader>
    </div>
    <MessageBox v-if="error" kind="error">{{ error }}</MessageBox>
    <TunePanel
      v-if="check.sound && isLoaded"
      :model-value="run"
      :subject="{
        model: check.sound.model,
        bindings: inUse.bindings,
        tracked: inUse.settings.track,
        isSimulated: false,
        verdict: estimator.verdict,
      }"
      :tags="[...tags.keys()]"
      :trial="trial"
      :standing-of="(tuning) => standingOf(tuning, inUse)"
      :apply="apply"
      :undo="undo"
    >
      <RangeChoice v-model="run.range" class="card padded" :rows="rows" :tags="tags" />
    </TunePanel>
  </div>
</template>

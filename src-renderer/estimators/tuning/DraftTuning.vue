<script setup lang="ts">
import { computed } from 'vue';
import type { TuningReport } from '../../../src-shared/estimators/tuning-report.ts';
import type { BindingRow, Tags } from '../build/bindings.ts';
import type { Build } from '../build/builds.ts';
import DataChoice from '../build/DataChoice.vue';
import { readRequest, sourceOf } from '../build/run-request.ts';
import type { CheckedModel } from '../editor/use-model-check.ts';
import TunePanel from './TunePanel.vue';
import type { Subject, TuningInput } from './tuning-form.ts';

const { build, model, rows, tags } = defineProps<{
  build: Build;
  model: CheckedModel;
  rows: BindingRow[];
  tags: Tags;
}>();
const shown = computed(() => build.result?.reports[build.shown]);
const subject = computed((): Subject => ({
  model,
  bindings: rows.map(({ binding }) => binding),
  isSimulated: sourceOf(build.draft, rows) === 'simulation',
  verdict: shown.value?.diagnostics.verdict,
}));

function trial(): Omit<TuningInput, 'request'> {
  const { text, bindings, data, filters } = readRequest(build.draft, model, tags);
  return {
    text,
    bindings,
    data,
    settings: filters.find(({ filter }) => filter === shown.value?.filter) ?? filters[0],
  };
}

async function apply({ result }: TuningReport): Promise<() => unknown> {
  const { draft } = build;
  const { text } = draft;
  draft.text = result.text;
  return () => (draft.text = text);
}
</script>

<template>
  <TunePanel
    :model-value="build.tuning"
    :subject="subject"
    :text="build.draft.text"
    :tags="[...tags.keys()]"
    :trial="trial"
    :apply="apply"
  >
    <DataChoice :model-value="build.draft" :rows="rows" :tags="tags" />
  </TunePanel>
</template>

<script setup lang="ts">
import { computed } from 'vue';
import type { BindingRow, Tags } from '../build/bindings.ts';
import type { Build } from '../build/builds.ts';
import DataChoice from '../build/DataChoice.vue';
import { readRequest, sourceOf, trackedIn } from '../build/run-request.ts';
import type { CheckedModel } from '../editor/use-model-check.ts';
import { standingOf, type FinishedTuning, type Standing } from './standing.ts';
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
  tracked: trackedIn(build.draft, model),
  isSimulated: sourceOf(build.draft, rows) === 'simulation',
  verdict: shown.value?.diagnostics.verdict,
}));

function trial(): Omit<TuningInput, 'request'> {
  const { text, bindings, runsWhen, data, filters } = readRequest(build.draft, model, tags);
  return {
    text,
    bindings,
    runsWhen,
    data,
    settings: filters.find(({ filter }) => filter === shown.value?.filter) ?? filters[0],
  };
}

/** Apply and Undo touch only the text here, so Undo keeps whatever else has been changed. */
function standing(tuning: FinishedTuning): Standing {
  const { text } = tuning.output.result;
  if (text !== tuning.input.text && text === build.draft.text) return { state: 'applied' };
  try {
    const { filters, ...request } = readRequest(build.draft, model, tags);
    const settings = filters.find(({ filter }) => filter === tuning.input.settings?.filter) ?? filters[0];
    return standingOf(tuning, { ...request, settings });
  } catch {
    return { state: 'outdated', changed: 'set-up' };
  }
}

function setText(text = ''): void {
  const { draft } = build;
  draft.text = text;
}
</script>

<template>
  <TunePanel
    :model-value="build.tuning"
    :subject="subject"
    :tags="[...tags.keys()]"
    :trial="trial"
    :standing-of="standing"
    :apply="({ output }) => setText(output.result.text)"
    :undo="({ input }) => setText(input.text)"
  >
    <DataChoice :model-value="build.draft" :rows="rows" :tags="tags" />
  </TunePanel>
</template>

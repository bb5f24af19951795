<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import { formatTime } from '../../../src-shared/display/text.ts';
import type { EstimationReport } from '../../../src-shared/estimators/estimation.ts';
import { FILTER_NAMES } from '../../../src-shared/estimators/filter-kinds.ts';
import type { ModelSpec } from '../../../src-shared/estimators/model.ts';
import ChosenPanes from '../../charts/ChosenPanes.vue';
import { useFollowingView } from '../../charts/use-following-view.ts';
import { extentOf } from '../../charts/view.ts';
import MessageBox from '../../components/MessageBox.vue';
import DiagnosticsView from '../diagnostics/DiagnosticsView.vue';
import FindingCard from '../diagnostics/FindingCard.vue';
import { verdictFinding } from '../diagnostics/verdict-finding.ts';
import FilterTable from './FilterTable.vue';
import { comparedPanes, outputPanes, statePanes } from './report-panes.ts';

const { reports, model } = defineProps<{
  model: ModelSpec;
  reports: EstimationReport[];
  isSimulated: boolean;
  isSmoothed: boolean;
}>();
const shown = defineModel<number>('shown', { required: true });
const report = computed(() => reports[shown.value]);

const drawings = computed(() => [
  { label: 'States', panes: () => statePanes(report.value, model) },
  { label: 'Outputs and predictions', panes: () => outputPanes(report.value, model) },
  ...(reports.length > 1
    ? [{ label: 'All filters together', panes: () => comparedPanes(reports, model) }]
    : []),
]);
const picked = ref(0);
const drawn = computed({
  get: () => (picked.value < drawings.value.length ? picked.value : 0),
  set: (index) => (picked.value = index),
});
const panes = computed(() => drawings.value[drawn.value].panes());
const extent = computed(() => extentOf(report.value.times));
const view = useFollowingView(() => extent.value);
</script>

<template>
  <DiagnosticsView :diagnostics="report.diagnostics" :observability="report.visibility">
    <template #verdict>
      <FindingCard
        :finding="verdictFinding(report.diagnostics.verdict)"
        :advice="report.diagnostics.verdict.advice"
      >
        <p v-if="report.divergence">
          There are no estimates from {{ formatTime(report.divergence.time) }} on, when
          {{ report.divergence.state }} broke down.
        </p>
        <p class="small muted">
          {{ FILTER_NAMES[report.filter] }} {{ isSmoothed ? 'smoother' : 'filter' }} on
          {{ formatCount(report.rows, 'row') }} of
          {{
            isSimulated
              ? 'simulated data, which says nothing of how well the model fits the plant'
              : 'plant data'
          }}.
        </p>
        <template #actions><slot name="actions" /></template>
      </FindingCard>
    </template>
    <MessageBox v-for="warning in report.warnings" :key="warning" kind="warning">{{ warning }}</MessageBox>
    <FilterTable v-model="shown" :reports="reports" />
    <ChosenPanes v-model:view="view" class="card padded" title="Trend" :panes="panes" :extent="extent">
      <template #actions>
        <select v-model="drawn" class="input" aria-label="Drawn">
          <option v-for="({ label }, index) in drawings" :key="label" :value="index">{{ label }}</option>
        </select>
      </template>
    </ChosenPanes>
  </DiagnosticsView>
</template>

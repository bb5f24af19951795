<script setup lang="ts">
import { computed } from 'vue';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import type { FittedMethod } from '../../../src-shared/sensors/sensor-file.ts';
import type { TrainingReport } from '../../../src-shared/sensors/training.ts';
import PlotCard from '../../charts/PlotCard.vue';
import TrendPanel from '../../charts/TrendPanel.vue';
import { useFollowingView } from '../../charts/use-following-view.ts';
import MessageBox from '../../components/MessageBox.vue';
import LeftOutList from '../audit/LeftOutList.vue';
import { leftOutInTraining } from '../audit/left-out.ts';
import ModelAudit from '../audit/ModelAudit.vue';
import CandidateTable from './CandidateTable.vue';
import HeatMap from './HeatMap.vue';
import TrainingVerdict from './TrainingVerdict.vue';
import { candidatePanes, parityPlot } from './candidate-plots.ts';

const { report, target, unit } = defineProps<{
  report: TrainingReport;
  target: string;
  unit: string | null;
}>();
const method = defineModel<FittedMethod>('method', { required: true });

const candidate = computed(
  () => report.candidates.find((each) => each.method === method.value) ?? report.candidates[0],
);
const panes = computed(() => candidatePanes(report, candidate.value, target, unit));
const parity = computed(() => parityPlot(report, candidate.value, unit));
const extent = computed(() => ({ from: report.times[0], to: report.times[report.times.length - 1] }));
const view = useFollowingView(() => extent.value);
</script>

<template>
  <div class="report stack">
    <TrainingVerdict :report="report" :candidate="candidate" :unit="unit" />
    <MessageBox v-for="warning in report.warnings" :key="warning" kind="warning">{{ warning }}</MessageBox>
    <CandidateTable v-model="method" :report="report" :unit="unit" />
    <TrendPanel
      v-if="report.times.length > 1"
      v-model:view="view"
      class="card padded"
      :panes="panes"
      :extent="extent"
    />
    <ModelAudit :candidate="candidate" :target="target" :unit="unit" />
    <div class="pair">
      <PlotCard
        title="Parity"
        :guide="`${METHOD_NAMES[candidate.method]} against the lab. A perfect sensor lies on the line.`"
        :plot="parity"
        missing="No lab value was scored."
      />
      <LeftOutList :in-training="leftOutInTraining(report)" :unit="unit" />
      <HeatMap v-for="table in report.tables" :key="table.title" :table="table" />
    </div>
  </div>
</template>

<style scoped>
.report {
  gap: 14px;
}
.pair {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(max(440px, 40%), 1fr));
  gap: 14px;
}
</style>

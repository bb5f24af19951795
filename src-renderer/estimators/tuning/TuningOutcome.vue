<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import { formatRange } from '../../../src-shared/display/text.ts';
import type { TuningJudgement } from '../../../src-shared/estimators/tuning-report.ts';
import MessageBox from '../../components/MessageBox.vue';
import { abnormal, calm, type Finding } from '../../monitor/reading.ts';
import DiagnosticsView from '../diagnostics/DiagnosticsView.vue';
import FindingCard from '../diagnostics/FindingCard.vue';
import { verdictFinding } from '../diagnostics/verdict-finding.ts';
import CurveCard from './CurveCard.vue';
import FindingTableCard from './FindingTableCard.vue';
import type { TuningRun } from './tuning-runs.ts';

/** The live curve, and then the result. The slot holds what can be done with it. */
const { run } = defineProps<{ run: TuningRun }>();
const report = computed(() => run.job.result?.output);
const sides = computed(() =>
  [
    { title: 'Before', diagnostics: report.value?.before },
    { title: report.value?.before ? 'After' : 'On the held-out rows', diagnostics: report.value?.after },
  ].flatMap(({ title, diagnostics }) => (diagnostics ? { title, diagnostics } : [])),
);

function findingOf({ outcome, headline }: TuningJudgement): Finding {
  return outcome === 'worse'
    ? abnormal(outcome, headline)
    : calm(outcome, outcome === 'better' ? 'check' : 'info', headline);
}

const top = useTemplateRef('top');
const hasCurve = computed(() => run.job.running && !!run.job.progress?.curve?.length);
watch(hasCurve, (isShown) => isShown && top.value?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
watch(report, () => top.value?.scrollIntoView(), { flush: 'post' });
</script>

<template>
  <div v-if="run.job.running" ref="top">
    <CurveCard
      :values="run.job.progress?.curve ?? []"
      :is-cost="['preferential', 'identify'].includes(run.job.input?.request.method ?? '')"
    />
  </div>
  <section v-else-if="report" ref="top" class="sections" aria-label="Result of the tuning">
    <FindingCard
      aria-label="Outcome"
      :finding="findingOf(report.judgement)"
      :advice="report.judgement.advice"
    >
      <p class="small muted">
        {{ report.result.summary }} Tuned on {{ formatCount(report.tunedOn.rows, 'row') }},
        {{ formatRange(report.tunedOn) }}. Judged on the {{ formatCount(report.judgedOn.rows, 'row') }} after
        them.
      </p>
      <template #actions><slot :report="report" /></template>
    </FindingCard>
    <MessageBox v-if="run.job.result?.input.data.from === 'simulation'" kind="info">
      The data were simulated from this very model, so there is little to gain, and it says nothing of the
      plant.
    </MessageBox>
    <MessageBox v-for="warning in report.result.warnings" :key="warning" kind="warning">{{
      warning
    }}</MessageBox>
    <div class="sides">
      <section v-for="{ title, diagnostics } in sides" :key="title" class="stack" :aria-label="title">
        <h2>{{ title }}</h2>
        <FindingCard
          class="verdict"
          :aria-label="`${title}: verdict`"
          :finding="verdictFinding(diagnostics.verdict)"
          :advice="diagnostics.verdict.advice"
        />
      </section>
    </div>
    <div class="findings">
      <FindingTableCard
        v-for="table in [report.errors, ...report.result.tables]"
        :key="table.title"
        :table="table"
        :class="{ wide: table.columns.length > 5 }"
      />
      <CurveCard :values="report.result.curve.values" :is-cost="report.result.curve.of === 'cost'" />
    </div>
    <div class="sides">
      <section
        v-for="{ title, diagnostics } in sides"
        :key="title"
        class="stack"
        :aria-label="`${title}: evidence`"
      >
        <DiagnosticsView :diagnostics="diagnostics"
          ><template #verdict
            ><h2>{{ title }}: evidence</h2></template
          ></DiagnosticsView
        >
      </section>
    </div>
  </section>
</template>

<style scoped>
.sides {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 14px;
}
.verdict {
  flex: 1;
  align-items: start;
}
.verdict :deep(h2) {
  font-size: 14px;
}
.findings {
  display: flex;
  flex-wrap: wrap;
  gap: 14px;
}
.findings > * {
  flex: 1 1 460px;
}
.findings > .wide {
  flex-basis: 100%;
}
</style>

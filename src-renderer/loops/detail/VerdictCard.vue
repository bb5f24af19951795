<script setup lang="ts">
import { computed } from 'vue';
import { verdictFigures, type Figure } from '../../../src-shared/display/figures.ts';
import { ACTION_LABELS, standingOf } from '../../../src-shared/display/standing.ts';
import { formatSpan } from '../../../src-shared/display/text.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import { statementsOf } from '../../../src-shared/loops/statements.ts';
import VerdictBadge from '../VerdictBadge.vue';
import FigureList from './FigureList.vue';

const props = defineProps<{ verdict: Verdict | null; pvUnit: string | null }>();

const statements = computed(() => (props.verdict ? statementsOf(props.verdict) : []));
const figures = computed((): Figure[] => {
  if (!props.verdict) return [];
  const { range, isIntermittent } = props.verdict;
  return [
    ...verdictFigures(props.verdict, props.pvUnit),
    { label: 'Time covered', value: range && formatSpan(range) },
    { label: 'Occurrence', value: isIntermittent ? 'Intermittent' : null, detail: 'it comes and goes' },
  ].filter(({ value }) => value !== null);
});
</script>

<template>
  <section class="card edged padded stack" :class="standingOf(verdict)" aria-label="Verdict">
    <slot />
    <div class="columns">
      <div class="words grow" aria-live="polite">
        <div v-if="!verdict" class="lead">
          <VerdictBadge :verdict="null" />
          <h2>Not reviewed yet.</h2>
        </div>
        <div v-for="(statement, rank) in statements" :key="rank" class="statement">
          <div class="lead">
            <VerdictBadge :verdict="statement" />
            <h2 v-if="rank === 0">{{ statement.headline }}</h2>
            <p v-else class="also">{{ statement.headline }}</p>
          </div>
          <p>
            <strong v-if="statement.action !== 'none'">{{ ACTION_LABELS[statement.action] }}:</strong>
            {{ statement.advice }}
          </p>
        </div>
        <ul v-if="verdict?.reasons.length" class="muted" aria-label="Reasons">
          <li v-for="reason in verdict.reasons" :key="reason">{{ reason }}</li>
        </ul>
      </div>
      <FigureList v-if="figures.length" class="figures" :figures="figures" />
    </div>
    <slot name="after" />
  </section>
</template>

<style scoped>
.columns {
  display: flex;
  gap: 24px;
}
.lead {
  display: flex;
  align-items: flex-start;
  gap: 10px;
  margin-bottom: 4px;
}
.lead > :first-child {
  margin-top: 1px;
}
h2 {
  font-size: 18px;
  line-height: 1.4;
}
ul {
  margin-top: 6px;
  padding-left: 18px;
  font-size: 13px;
}
.statement + .statement {
  margin-top: 10px;
}
.also {
  padding-top: 2px;
}
.also,
strong {
  font-weight: 600;
}
.columns .figures {
  display: grid;
  grid-template-columns: repeat(3, auto);
  align-content: start;
  padding-left: 24px;
  border-left: 1px solid var(--border);
}
@media (width < 1200px) {
  .columns {
    flex-direction: column;
    gap: 10px;
  }
  .columns .figures {
    display: flex;
    padding: 0;
    border: 0;
  }
}
</style>

<script setup lang="ts">
import { formatCount } from '../../src-shared/display/format.ts';
import type { MatchResult } from '../../src-shared/reservoir/match-result.ts';
import MessageBox from '../components/MessageBox.vue';
import FindingCard from '../estimators/diagnostics/FindingCard.vue';
import { findingOf, matchFigures, outlierNotes } from './match-verdict.ts';

defineProps<{ result: MatchResult }>();
</script>

<template>
  <FindingCard :finding="findingOf(result.verdict)" :advice="result.verdict.advice">
    <dl>
      <div v-for="{ name, text } in matchFigures(result)" :key="name">
        <dt class="small muted">{{ name }}</dt>
        <dd>{{ text }}</dd>
      </div>
    </dl>
  </FindingCard>
  <MessageBox v-for="note in outlierNotes(result.outliers)" :key="note" kind="warning">
    {{ note }} See Observations.
  </MessageBox>
  <MessageBox v-if="result.dropped.length > 0" kind="warning">
    {{ formatCount(result.dropped.length, 'member') }} of
    {{ result.dropped.length + result.members.length }} failed and had to be dropped. The Members tab says
    why.
  </MessageBox>
  <MessageBox v-for="warning in result.warnings" :key="warning" kind="warning">{{ warning }}</MessageBox>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 40px;
  margin-top: 4px;
}
dd {
  font-weight: 550;
}
</style>

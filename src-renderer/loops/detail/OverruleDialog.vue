<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { FINDING_LABELS } from '../../../src-shared/display/standing.ts';
import { FINDING_CAUSES, type FindingName } from '../../../src-shared/loops/findings.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { findingOf } from '../../../src-shared/loops/statements.ts';
import RecordDialog from './RecordDialog.vue';

const CHOICES = (Object.keys(FINDING_CAUSES) as FindingName[]).flatMap((finding) => {
  const cause = FINDING_CAUSES[finding];
  return cause === 'unknown' ? [] : { finding, cause };
});

const { loop } = defineProps<{ loop: LoopSummary }>();
const current = loop.overrule ? (loop.verdict?.finding ?? findingOf(loop.overrule)) : 'healthy';
const choice = shallowRef(CHOICES.find(({ finding }) => finding === current) ?? CHOICES[0]);
const reason = ref(loop.overrule?.reason ?? '');
</script>

<template>
  <RecordDialog
    title="Overrule the verdict"
    description="Yours is used everywhere, until you withdraw it or record a repair or a retune."
    :change="() => ({ id: loop.id, overrule: { ...choice, reason } })"
    :withdrawal="loop.overrule ? { label: 'Withdraw', change: { id: loop.id, overrule: null } } : undefined"
  >
    <label class="field">
      Your verdict
      <select v-model="choice" class="input">
        <option v-for="option in CHOICES" :key="option.finding" :value="option">
          {{ FINDING_LABELS[option.finding] }}
        </option>
      </select>
    </label>
    <label class="field">Reason, optional<input v-model="reason" class="input" /></label>
  </RecordDialog>
</template>

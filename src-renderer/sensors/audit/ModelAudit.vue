<script setup lang="ts">
import type { Candidate } from '../../../src-shared/sensors/training.ts';
import MessageBox from '../../components/MessageBox.vue';
import EquationCard from './EquationCard.vue';
import GainTable from './GainTable.vue';
import ResponseCurves from './ResponseCurves.vue';
import SensitivityTable from './SensitivityTable.vue';

/** A sensor that came from a file has no candidate. */
defineProps<{ candidate: Candidate | undefined; target: string; unit: string | null }>();
</script>

<template>
  <template v-if="candidate?.audit">
    <GainTable :effects="candidate.audit.effects" :influences="candidate.influences" :unit="unit" />
    <ResponseCurves :effects="candidate.audit.effects" :target="target" :unit="unit" />
    <EquationCard
      v-if="candidate.audit.equation"
      :lines="candidate.audit.equation.lines"
      :legend="candidate.audit.equation.key"
    />
  </template>
  <template v-else>
    <MessageBox kind="info">
      This version came {{ candidate ? 'from an earlier release' : 'from a file' }}, with no audit of its
      gains, equation and lab values. Retrain to see it.
    </MessageBox>
    <SensitivityTable v-if="candidate" :influences="candidate.influences" />
  </template>
</template>

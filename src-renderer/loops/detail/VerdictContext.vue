<script setup lang="ts">
import { formatCount, formatDuration } from '../../../src-shared/display/format.ts';
import { verdictLabel } from '../../../src-shared/display/standing.ts';
import { capitalise, formatTime } from '../../../src-shared/display/text.ts';
import { WORK_DONE, workOn } from '../../../src-shared/display/work.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import MessageBox from '../../components/MessageBox.vue';

defineProps<{ loop: LoopSummary }>();
</script>

<template>
  <p v-if="loop.engineVerdict">
    <strong>Overruled.</strong> Sightglass's own verdict is “{{ verdictLabel(loop.engineVerdict) }}”:
    {{ loop.engineVerdict.headline }}
  </p>
  <MessageBox v-if="loop.hiddenFinding" kind="warning">
    The finding under the overrule has changed: {{ loop.hiddenFinding.headline }} Withdraw the overrule, or
    save it again if it still holds.
  </MessageBox>
  <p v-if="loop.sharedCycle">
    <strong>Shared cycle.</strong> {{ formatCount(loop.sharedCycle.size, 'loop') }}
    {{ loop.sharedCycle.source.isRepaired ? 'cycled' : 'cycle' }} together every
    {{ formatDuration(loop.sharedCycle.periodSeconds) }}. The likely source is
    <template v-if="loop.sharedCycle.isSource">this loop</template>
    <template v-else-if="loop.sharedCycle.source.id === null">{{ loop.sharedCycle.source.name }}</template>
    <RouterLink v-else :to="`/loops/${loop.sharedCycle.source.id}`">{{
      loop.sharedCycle.source.name
    }}</RouterLink>.
    <template v-if="loop.sharedCycle.source.isRepaired"
      >It has been {{ WORK_DONE[workOn(loop.sharedCycle.source)] }}, and the group waits for new
      data.</template
    >
  </p>
  <p v-if="loop.repairedAt !== null">
    <strong>{{ capitalise(WORK_DONE[loop.lastWork]) }} at {{ formatTime(loop.repairedAt) }}.</strong>
    The verdict is about the data since.
  </p>
</template>

<style scoped>
p {
  font-size: 13px;
}
</style>

<script setup lang="ts">
import { formatCount, formatDuration } from '../../../src-shared/display/format.ts';
import { verdictLabel } from '../../../src-shared/display/standing.ts';
import { formatTime } from '../../../src-shared/display/text.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import MessageBox from '../../components/MessageBox.vue';
import { useLastWork } from './use-last-work.ts';

const { loop } = defineProps<{ loop: LoopSummary }>();
const work = useLastWork(() => loop);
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
      >It has been repaired, and the group waits for new data.</template
    >
  </p>
  <p v-if="loop.repairedAt !== null">
    <strong>{{ work === 'retune' ? 'Retuned' : 'Repaired' }} at {{ formatTime(loop.repairedAt) }}.</strong>
    The verdict is about the data since.
  </p>
</template>

<style scoped>
p {
  font-size: 13px;
}
strong {
  font-weight: 600;
}
</style>

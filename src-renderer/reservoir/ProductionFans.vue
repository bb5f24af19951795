<script setup lang="ts">
import { computed } from 'vue';
import type { MatchResult } from '../../src-shared/reservoir/match-result.ts';
import PlotCard from '../charts/PlotCard.vue';
import { fanPlots } from './fan-plots.ts';

const { result } = defineProps<{ result: MatchResult }>();
const fans = computed(() => {
  const historyEnd = result.variables
    .flatMap(({ observed }) => observed)
    .reduce((last, { day }) => Math.max(last, day), 0);
  return result.variables.flatMap((variable) =>
    fanPlots(variable, result.days, historyEnd).map(({ stage, plot }) => ({
      title: `${variable.name}, ${stage} the match`,
      plot,
    })),
  );
});
</script>

<template>
  <div class="fans">
    <p class="small muted">
      Eight members in ten lie in the band: P10 is its low edge. After a good match it is narrow and follows
      the observations.
    </p>
    <PlotCard v-for="fan in fans" :key="fan.title" v-bind="fan" guide="" missing="" />
  </div>
</template>

<style scoped>
.fans {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 10px 14px;
  overflow-wrap: anywhere;
}
p {
  grid-column: 1 / -1;
}
</style>

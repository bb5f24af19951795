<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeGroup } from '../../../src-shared/display/cycle-group.ts';
import type { CycleGroup } from '../../../src-shared/loops/shared-cycles.ts';

const FIRST_SHOWN = 6;

const { group, number } = defineProps<{
  group: CycleGroup;
  number: number;
  areas: Map<string, string | null>;
}>();
const words = computed(() => describeGroup(group));
const showsAll = ref(false);
const shown = computed(() => (showsAll.value ? group.members : group.members.slice(0, FIRST_SHOWN)));
</script>

<template>
  <section class="breaks card padded stack" :aria-label="`Group ${number}`">
    <div>
      <p class="muted small">Group {{ number }}</p>
      <h2>{{ words.headline }}</h2>
    </div>
    <p>{{ words.advice }}</p>
    <ol aria-label="Loops, the likely source first">
      <li v-for="({ id, name, reasons, isRepaired, isRetuned }, rank) in shown" :key="name">
        <RouterLink :to="`/loops/${id}`">{{ name }}</RouterLink>
        <span v-if="areas.get(name)" class="area small muted">{{ areas.get(name) }}</span>
        <span v-if="isRepaired" class="badge repaired">{{ isRetuned ? 'Retuned' : 'Repaired' }}</span>
        <span v-else-if="rank === 0" class="source badge attention small">Look here first</span>
        <p class="muted small">{{ reasons.join(' ') }}</p>
      </li>
    </ol>
    <button
      v-if="group.members.length > FIRST_SHOWN"
      type="button"
      class="button"
      @click="showsAll = !showsAll"
    >
      {{ showsAll ? 'Show fewer' : `Show all ${group.members.length} loops` }}
    </button>
  </section>
</template>

<style scoped>
h2 {
  font-size: 16px;
}
ol {
  margin: 0;
  padding-left: 24px;
}
li + li {
  margin-top: 8px;
}
a {
  font-weight: 600;
}
.area,
.repaired {
  margin-left: 8px;
}
.source {
  margin-left: 8px;
  padding-block: 1px;
}
</style>

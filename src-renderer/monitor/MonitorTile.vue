<script setup lang="ts">
import { formatCount } from '../../src-shared/display/format.ts';
import type { Reading } from './reading.ts';
import ReadingFigure from './ReadingFigure.vue';
import StateBadge from './StateBadge.vue';

defineProps<{ name: string; to: string; reading: Reading; unacknowledged: number }>();
</script>

<template>
  <article class="tile card edged padded stack" :class="{ abnormal: reading.isAbnormal }" :aria-label="name">
    <div class="row">
      <h2 class="grow clip">
        <RouterLink :to="to" :title="name">{{ name }}</RouterLink>
      </h2>
      <StateBadge :reading="reading" />
    </div>
    <ReadingFigure :reading="reading" />
    <p v-if="reading.isAbnormal" class="breaks small">{{ reading.sentence }}</p>
    <slot />
    <div class="foot row small muted">
      <span class="grow">{{ reading.age }}</span>
      <strong v-if="unacknowledged">{{ formatCount(unacknowledged, 'new event') }}</strong>
    </div>
  </article>
</template>

<style scoped>
.tile {
  position: relative;
  gap: 6px;
}
.tile:hover {
  background: var(--surface-raised);
}
a {
  text-decoration: none;
}
/* The whole tile is the link. */
a::before {
  position: absolute;
  inset: 0;
  content: '';
}
a:focus-visible {
  outline: none;
}
.tile:has(a:focus-visible) {
  outline: 2px solid var(--focus);
}
.foot {
  margin-top: auto;
  padding-top: 6px;
  border-top: 1px solid var(--grid);
  font-variant-numeric: tabular-nums;
}
strong {
  color: var(--abnormal-text);
  font-weight: 600;
}
</style>

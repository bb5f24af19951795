<script setup lang="ts">
import AppIcon from '../../components/AppIcon.vue';
import type { Finding } from '../../monitor/reading.ts';

defineProps<{ finding: Finding; advice: string }>();
</script>

<template>
  <section class="card edged padded row" :class="{ abnormal: finding.isAbnormal }" aria-label="Verdict">
    <div class="words stack grow">
      <h2 aria-live="polite"><AppIcon :name="finding.icon" :size="20" />{{ finding.sentence }}</h2>
      <p v-if="advice">{{ advice }}</p>
      <slot />
    </div>
    <slot name="actions" />
  </section>
</template>

<style scoped>
.words {
  gap: 4px;
  overflow-wrap: anywhere;
}
h2 {
  display: flex;
  gap: 8px;
  font-size: 17px;
}
h2 svg {
  margin-top: 2px;
}
.abnormal h2 svg {
  color: var(--abnormal);
}
</style>

<script setup lang="ts">
import type { Verdict } from '../../src-shared/diagnosis.ts';
import AppIcon from '../components/AppIcon.vue';
import { STANDING_ICONS, standingOf, verdictLabel } from './standing.ts';

defineProps<{ verdict: Verdict | null }>();
</script>

<template>
  <span class="badge" :class="standingOf(verdict)">
    <AppIcon :name="STANDING_ICONS[standingOf(verdict)]" :size="13" />{{ verdictLabel(verdict) }}
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  align-items: center;
  gap: 5px;
  padding: 3px 9px 3px 7px;
  border-radius: 5px;
  background: var(--selected);
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 600;
  white-space: nowrap;
}
.attention {
  background: var(--abnormal-fill);
  color: var(--abnormal-text);
}
</style>

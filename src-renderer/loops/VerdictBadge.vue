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

<script setup lang="ts">
import AppIcon from './AppIcon.vue';

defineProps<{ kind: 'error' | 'warning' | 'info' }>();
</script>

<template>
  <div class="message" :class="kind" :role="kind === 'error' ? 'alert' : undefined">
    <AppIcon :name="kind" />
    <div class="grow"><slot /></div>
  </div>
</template>

<style scoped>
.message {
  display: flex;
  gap: 8px;
  padding: 8px 12px;
  border-radius: 6px;
  background: var(--selected);
  font-size: 13px;
  text-align: left;
  overflow-wrap: anywhere;
}
svg {
  margin-top: 1px;
}
.error {
  background: var(--error-fill);
  color: var(--error-text);
}
.warning {
  background: var(--abnormal-fill);
  color: var(--abnormal-text);
}
</style>

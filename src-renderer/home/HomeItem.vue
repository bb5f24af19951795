<script setup lang="ts">
import ClippedName from '../components/ClippedName.vue';

defineProps<{ name: string; to: string; finding: string; detail: string }>();
</script>

<template>
  <li class="item" :title="`${finding}\n${detail}`.trim()">
    <div class="grow">
      <div class="line row">
        <RouterLink :to="to" class="name clip"><ClippedName :name="name" /></RouterLink>
        <span class="finding grow clip">{{ finding }}</span>
      </div>
      <p class="small muted clip">{{ detail }}</p>
    </div>
    <slot />
  </li>
</template>

<style scoped>
.item {
  position: relative;
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 7px 0;
  border-top: 1px solid var(--grid);
}
.item:hover {
  background: var(--surface-raised);
}
.line {
  align-items: baseline;
}
.name {
  flex: none;
  max-width: 65%;
  font-weight: 600;
  text-decoration: none;
}

.finding {
  font-size: 13px;
}
/* The whole row is the link. */
.name::after {
  position: absolute;
  inset: 0;
  content: '';
}
</style>

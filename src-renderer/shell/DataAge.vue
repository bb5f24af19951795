<script setup lang="ts">
import { computed, onScopeDispose, ref } from 'vue';
import { formatCount } from '../../src-shared/format.ts';
import AppIcon from '../components/AppIcon.vue';
import { useFolders } from '../folders/folder-list.ts';
import { useQuery } from '../host/use-query.ts';
import { ageText } from './age-text.ts';

const { data } = useQuery('data.age', () => ({}), 'tags');
const folders = useFolders();
const now = ref(Date.now());
const ticking = setInterval(() => (now.value = Date.now()), 1000);
onScopeDispose(() => clearInterval(ticking));
const age = computed(() => data.value && ageText(data.value, now.value));
</script>

<template>
  <RouterLink v-if="folders.failedCount > 0" to="/folders" class="note row small abnormal">
    <AppIcon name="warning" />{{ formatCount(folders.failedCount, 'file') }} failed
  </RouterLink>
  <div
    v-if="age"
    role="timer"
    aria-label="Age of the data"
    class="note row small"
    :class="{ abnormal: age.isAbnormal }"
  >
    <AppIcon :name="age.isAbnormal ? 'warning' : 'clock'" />
    <div class="grow">
      <strong>{{ age.headline }}</strong>
      <p class="detail muted">{{ age.detail }}</p>
    </div>
  </div>
</template>

<style scoped>
.note {
  gap: 6px;
  padding: 6px;
  border-radius: 6px;
  font-variant-numeric: tabular-nums;
}
strong {
  font-weight: 600;
}
.detail {
  font-size: 11px;
}
.abnormal {
  background: var(--abnormal-fill);
  color: var(--abnormal-text);
}
</style>

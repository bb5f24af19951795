<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../src-shared/display/format.ts';
import { isDown } from '../../src-shared/servers/servers.ts';
import AppIcon from '../components/AppIcon.vue';
import { useFolders } from '../folders/folder-list.ts';
import { useQuery } from '../host/use-query.ts';
import { ageText } from './age-text.ts';
import { useClock } from './clock.ts';

const clock = useClock();
const folders = useFolders();
const { data: servers } = useQuery('servers.list', () => ({}), 'servers');
const downCount = computed(() => servers.value?.filter(isDown).length ?? 0);
const age = computed(() => clock.dataAge && ageText(clock.dataAge, clock.now));
</script>

<template>
  <RouterLink v-if="downCount > 0" to="/servers" class="note row small abnormal">
    <AppIcon name="warning" />{{ formatCount(downCount, 'server') }} down
  </RouterLink>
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
    <AppIcon v-if="age.isAbnormal" name="warning" />
    <div class="grow">
      <strong>{{ age.headline }}</strong>
      <p class="detail muted">{{ age.detail }}</p>
    </div>
  </div>
</template>

<style scoped>
.note {
  gap: 6px;
  padding: 6px 4px;
  border-radius: 6px;
  font-variant-numeric: tabular-nums;
}
.detail {
  font-size: 11px;
}
.abnormal {
  background: var(--abnormal-fill);
  color: var(--abnormal-text);
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import EmptyState from '../../components/EmptyState.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import { useQuery } from '../../host/use-query.ts';
import AreaFilter from '../areas/AreaFilter.vue';
import { useLoopList } from '../loop-list.ts';
import GroupCard from './GroupCard.vue';
import SpectralMap from './SpectralMap.vue';

const GROUPS_AT_A_TIME = 20;

const { data: allGroups, task: groupsTask } = useQuery('groups.list', () => ({}), 'loops');
const { data: allSpectra, task: spectraTask } = useQuery('groups.spectra', () => ({}), 'loops');
const loops = useLoopList();
const inArea = computed(() => new Set<number | null>(loops.inArea.map(({ id }) => id)));
// A group stays whole, since its source may lie in another area.
const groups = computed(() => {
  if (loops.area === undefined) return allGroups.value;
  return (
    loops.all && allGroups.value?.filter(({ members }) => members.some(({ id }) => inArea.value.has(id)))
  );
});
const spectra = computed(() => {
  if (loops.area === undefined) return allSpectra.value;
  const grouped = new Set(groups.value?.flatMap(({ members }) => members.map(({ id }) => id)));
  return allSpectra.value?.filter(({ id }) => inArea.value.has(id) || grouped.has(id));
});
const areas = computed(() => new Map(loops.all?.map(({ name, area }) => [name, area])));
const error = computed(() => groupsTask.error ?? spectraTask.error);
const shown = ref(GROUPS_AT_A_TIME);
const detail = computed(() =>
  groups.value && spectra.value?.length
    ? `${formatCount(groups.value.length, 'group')} among ${formatCount(spectra.value.length, 'loop')}`
    : '',
);
</script>

<template>
  <div class="screen fills">
    <ScreenHeader title="Shared cycles" :detail="detail"><AreaFilter /></ScreenHeader>
    <MessageBox v-if="error" kind="error">{{ error }}</MessageBox>
    <div v-if="groups && spectra?.length" class="panes grow">
      <div v-if="groups.length" class="groups stack">
        <GroupCard
          v-for="(group, index) in groups.slice(0, shown)"
          :key="index"
          :group="group"
          :areas="areas"
          :number="index + 1"
        />
        <button v-if="groups.length > shown" type="button" class="button" @click="shown += GROUPS_AT_A_TIME">
          Show more groups
        </button>
      </div>
      <div v-else class="card stack">
        <EmptyState
          icon="check"
          title="No loops swing together"
          text="Loops are compared over the time that they have in common. To trace a cycle, import its neighbours for the same hours."
        />
      </div>
      <SpectralMap :spectra="spectra" :groups="groups" />
    </div>
    <EmptyState
      v-else-if="groups && spectra"
      class="card"
      icon="cycles"
      :title="
        loops.area === undefined ? 'No loops have been reviewed yet' : 'No loop of this area can be compared'
      "
      text="Import an export with several loops over the same hours. Those that swing together appear here, with the likely source."
    />
  </div>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(280px, 1fr) 2fr;
  gap: 14px;
}
.groups {
  overflow: auto;
}
.groups > * {
  flex: none;
}
</style>

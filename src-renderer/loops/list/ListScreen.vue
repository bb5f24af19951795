<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { formatCount } from '../../../src-shared/display/format.ts';
import ActionButton from '../../components/ActionButton.vue';
import AppIcon from '../../components/AppIcon.vue';
import EmptyState from '../../components/EmptyState.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import type { Sort } from '../../components/table.ts';
import { call } from '../../host/host.ts';
import { saveFile } from '../../host/save-file.ts';
import { useNotices } from '../../shell/notices.ts';
import AreaConditionDialog from '../areas/AreaConditionDialog.vue';
import AreaFilter from '../areas/AreaFilter.vue';
import { useLoopList } from '../loop-list.ts';
import LoopsTabs from '../LoopsTabs.vue';
import NoLoops from '../overview/NoLoops.vue';
import SettingsDialog from '../settings/SettingsDialog.vue';
import ImportListButton from './ImportListButton.vue';
import { listRows } from './list-rows.ts';
import ListTable from './ListTable.vue';

const loops = useLoopList();
const notices = useNotices();

const search = ref('');
const sort = ref<Sort>({ key: 'name', direction: 'ascending' });
const selected = shallowRef(new Set<number>());
const dialog = ref<'settings' | 'area' | null>(null);

const rows = computed(() => listRows(loops.inArea, search.value, sort.value));
/** A loop that a filter hides is never edited. */
const chosen = computed(() => rows.value.filter(({ id }) => selected.value.has(id)));
const selectsAll = computed({
  get: () => chosen.value.length > 0 && chosen.value.length === rows.value.length,
  set: (all) => (selected.value = new Set(all ? rows.value.map(({ id }) => id) : [])),
});
const area = computed(() => loops.areas.find(({ name }) => name === loops.area));

const exportList = (): Promise<boolean> =>
  saveFile('sightglass-loop-list', '.csv', async (fileId) => {
    const written = await call('loopList.export', { fileId });
    notices.tell(`Exported the list of all ${formatCount(written.loops, 'loop')}.`);
  });
</script>

<template>
  <div class="screen fills">
    <ScreenHeader title="Loops" :detail="loops.countText">
      <template v-if="loops.all?.length">
        <AreaFilter />
        <ImportListButton />
        <ActionButton :action="exportList"> <AppIcon name="download" />Export list </ActionButton>
      </template>
    </ScreenHeader>
    <MessageBox v-if="loops.error" kind="error">{{ loops.error }}</MessageBox>
    <template v-if="loops.all?.length">
      <LoopsTabs />
      <div class="list card grow">
        <div class="tools row">
          <label class="all row">
            <input
              v-model="selectsAll"
              type="checkbox"
              :indeterminate="chosen.length > 0 && !selectsAll"
              :disabled="rows.length === 0"
            />All shown
          </label>
          <input
            v-model="search"
            type="search"
            class="input"
            placeholder="Search"
            aria-label="Search loops"
          />
          <span class="grow small muted clip" role="status">
            {{ chosen.length.toLocaleString('en-US') }} of {{ rows.length.toLocaleString('en-US') }} selected
          </span>
          <button v-if="area" type="button" class="button" @click="dialog = 'area'">Area's condition</button>
          <button
            type="button"
            class="button primary"
            :disabled="!chosen.length"
            @click="dialog = 'settings'"
          >
            Edit {{ chosen.length ? formatCount(chosen.length, 'loop') : 'selected' }}
          </button>
        </div>
        <ListTable
          v-if="rows.length"
          v-model:selected="selected"
          v-model:sort="sort"
          class="grow"
          :rows="rows"
        />
        <EmptyState v-else icon="wave" title="No loop matches" text="Try fewer words, or another area." />
      </div>
    </template>
    <NoLoops v-else-if="loops.all" />
    <SettingsDialog v-if="dialog === 'settings'" :loops="chosen" @close="dialog = null" />
    <AreaConditionDialog v-if="dialog === 'area' && area" :area="area" @close="dialog = null" />
  </div>
</template>

<style scoped>
.tools {
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
}
.all {
  gap: 12px;
  margin-right: 8px;
  font-size: 13px;
}
</style>

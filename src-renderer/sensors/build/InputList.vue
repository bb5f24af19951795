<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatDuration } from '../../../src-shared/display/format.ts';
import type { InputSuggestion } from '../../../src-shared/sensors/training.ts';
import { searchFor } from '../../components/search.ts';

import type { Column } from '../../components/table.ts';
import TagTick from '../../components/TagTick.vue';
import VirtualTable from '../../components/VirtualTable.vue';

const COLUMNS: Column[] = [
  { key: 'tag', label: 'Input', width: '1fr' },
  { key: 'strength', label: 'Strength', width: '60px', numeric: true },
  { key: 'delay', label: 'Delay', width: '48px', numeric: true },
];

const { names, textTags, target, suggestions } = defineProps<{
  names: string[];
  textTags: string[];
  target: string;
  suggestions: InputSuggestion[];
}>();
const ticked = defineModel<string[]>({ required: true });
const search = ref('');
const showsTickedOnly = ref(false);

const percentOf = ({ strength }: InputSuggestion): number => Math.round(100 * strength);
const found = computed(() => new Map(suggestions.map((each) => [each.tag, each])));
const rows = computed(() => {
  const matches = searchFor(search.value);
  // A recipe may name a tag that has gone, which must be there to be unticked.
  const all = new Set([...found.value.keys(), ...names, ...textTags, ...ticked.value]);
  return [...all]
    .filter((tag) => tag !== target && matches(tag) && (!showsTickedOnly.value || ticked.value.includes(tag)))
    .map((tag) => ({ tag, suggestion: found.value.get(tag) }));
});
</script>

<template>
  <div class="list">
    <input
      v-model="search"
      type="search"
      class="input"
      placeholder="Search inputs"
      aria-label="Search inputs"
    />
    <VirtualTable
      v-if="rows.length"
      class="grow"
      label="Inputs"
      :columns="COLUMNS"
      :rows="rows"
      :row-key="({ tag }) => tag"
      :row-height="32"
    >
      <template #tag="{ row }"
        ><div class="row">
          <TagTick v-model="ticked" :name="row.tag" :title="row.tag" class="grow" />
          <span v-if="textTags.includes(row.tag)" class="small muted">text</span>
        </div>
      </template>
      <template #strength="{ row }"
        ><span v-if="row.suggestion" class="small muted">{{ percentOf(row.suggestion) }} %</span></template
      >
      <template #delay="{ row }">
        <span v-if="row.suggestion && percentOf(row.suggestion) > 0" class="nowrap small muted">{{
          formatDuration(row.suggestion.delayMs / 1000)
        }}</span>
      </template>
    </VirtualTable>
    <p v-else class="none grow muted">No tag matches.</p>
    <div class="foot row">
      <label class="row grow"
        ><input v-model="showsTickedOnly" type="checkbox" />Show only the {{ ticked.length }} ticked</label
      >
      <button type="button" class="button slim" :disabled="!ticked.length" @click="ticked = []">
        Untick all
      </button>
    </div>
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  font-size: 13px;
}
.input {
  flex: none;
  margin: 0 16px 10px;
}
.none {
  padding: 24px;
  text-align: center;
}
.foot {
  padding: 8px 16px;
  border-top: 1px solid var(--border);
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CalculatedTag } from '../../src-shared/series/calculated-tags.ts';
import type { TagSummary } from '../../src-shared/series/tags.ts';
import { searchFor } from '../components/search.ts';
import type { Column } from '../components/table.ts';
import { formatRange } from '../../src-shared/display/text.ts';
import TagTick from '../components/TagTick.vue';
import VirtualTable from '../components/VirtualTable.vue';
import DeleteTagsDialog from './DeleteTagsDialog.vue';
import RenameTagDialog from './RenameTagDialog.vue';

const COLUMNS: Column[] = [
  { key: 'name', label: 'Tag', width: '1fr' },
  { key: 'unit', label: 'Unit', width: '56px' },
  { key: 'count', label: 'Samples', width: '60px', numeric: true },
];

const props = defineProps<{ tags: TagSummary[]; calculated: CalculatedTag[] }>();
const emit = defineEmits<{ edit: [CalculatedTag] }>();
const ticked = defineModel<string[]>({ required: true });
const renaming = ref<string>();
const isDeleting = ref(false);
const search = ref('');
const definitions = computed(() => new Map(props.calculated.map((tag) => [tag.name, tag])));
const editable = computed(() =>
  ticked.value.length === 1 ? definitions.value.get(ticked.value[0]) : undefined,
);
const shown = computed(() => {
  const matches = searchFor(search.value);
  return props.tags.filter(({ name, unit }) => matches(`${name} ${unit ?? ''}`));
});

function describe(tag: TagSummary): string {
  const definition = definitions.value.get(tag.name);
  return [tag.name, ...(definition ? [`= ${definition.expression}`] : []), formatRange(tag)].join('\n');
}
</script>

<template>
  <div class="list card">
    <div class="search row">
      <input
        v-model="search"
        type="search"
        class="input grow"
        placeholder="Search tags"
        aria-label="Search tags"
      />
      <button v-if="ticked.length" type="button" class="button" @click="ticked = []">Untick all</button>
    </div>
    <VirtualTable
      v-if="shown.length"
      class="grow"
      label="Tags"
      :columns="COLUMNS"
      :rows="shown"
      :row-key="({ name }) => name"
      :row-height="32"
    >
      <template #name="{ row }">
        <div class="row" :title="describe(row)">
          <TagTick v-model="ticked" :name="row.name" />
          <span v-if="definitions.has(row.name)" class="mark" role="img" aria-label="Calculated">fx</span>
        </div>
      </template>
      <template #unit="{ row }"
        ><div class="muted clip">{{ row.kind === 'text' ? 'text' : (row.unit ?? '–') }}</div></template
      >
      <template #count="{ row }"
        ><span class="muted">{{ row.count.toLocaleString('en-US') }}</span></template
      >
    </VirtualTable>
    <p v-else class="none muted">No tag matches. Try fewer letters.</p>
    <div class="actions">
      <code v-if="editable" class="expression">= {{ editable.expression }}</code>
      <div class="row">
        <span class="muted grow">{{ ticked.length ? `${ticked.length} ticked` : 'None ticked' }}</span>
        <button v-if="editable" type="button" class="button" @click="emit('edit', editable)">Edit</button>
        <button type="button" class="button" :disabled="ticked.length !== 1" @click="renaming = ticked[0]">
          Rename
        </button>
        <button type="button" class="button" :disabled="!ticked.length" @click="isDeleting = true">
          Delete
        </button>
      </div>
    </div>
    <RenameTagDialog
      v-if="renaming"
      :tag="renaming"
      @renamed="ticked = [$event]"
      @close="renaming = undefined"
    />
    <DeleteTagsDialog
      v-if="isDeleting"
      :names="ticked"
      :are-calculated="ticked.every((name) => definitions.has(name))"
      @close="isDeleting = false"
    />
  </div>
</template>

<style scoped>
.list {
  font-size: 13px;
}
.search {
  padding: 10px 16px;
  border-bottom: 1px solid var(--border);
}
.actions {
  margin-top: auto;
  padding: 8px 16px;
  border-top: 1px solid var(--border);
}
.expression {
  display: -webkit-box;
  margin-bottom: 8px;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
.mark {
  padding: 0 5px;
  border-radius: 4px;
  background: var(--selected);
  color: var(--text-muted);
  font-style: italic;
}
label {
  min-width: 0;
}
/* The whole row ticks the box. */
label::before {
  position: absolute;
  inset: 0;
  cursor: pointer;
  content: '';
}
label :deep(input) {
  position: relative;
}
.none {
  padding: 24px;
  text-align: center;
}
</style>

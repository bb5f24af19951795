<script setup lang="ts">
import { computed, ref } from 'vue';
import { compareNames } from '../../src-shared/display/name-order.ts';
import type { CalculatedTag, CalculatedTagState } from '../../src-shared/series/calculated-tags.ts';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import DeleteTagsDialog from './DeleteTagsDialog.vue';

const { calculated } = defineProps<{ calculated: CalculatedTagState[] }>();
const emit = defineEmits<{ edit: [CalculatedTag] }>();
const sorted = computed(() => calculated.toSorted((a, b) => compareNames(a.name, b.name)));
const deleting = ref<string>();
</script>

<template>
  <table v-if="sorted.length" class="flush" aria-label="Calculated tags">
    <thead>
      <tr>
        <th>Tag</th>
        <th>Expression</th>
        <th>Unit</th>
        <th>State</th>
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="tag in sorted" :key="tag.name">
        <td class="name breaks">{{ tag.name }}</td>
        <td>
          <code class="breaks">{{ tag.expression }}</code>
        </td>
        <td class="muted">{{ tag.unit ?? '–' }}</td>
        <td>
          <MessageBox v-if="tag.problem" kind="warning">No samples. {{ tag.problem }}</MessageBox>
          <span v-else class="muted">Up to date</span>
        </td>
        <td>
          <div class="row">
            <button
              type="button"
              class="button slim"
              :aria-label="`Edit ${tag.name}`"
              @click="emit('edit', tag)"
            >
              Edit
            </button>
            <button
              type="button"
              class="button slim"
              :aria-label="`Delete ${tag.name}`"
              @click="deleting = tag.name"
            >
              Delete
            </button>
          </div>
        </td>
      </tr>
    </tbody>
  </table>
  <EmptyState
    v-else
    icon="wave"
    title="No calculated tags yet"
    text="Choose New calculated tag to make one from others, such as a ratio or a pressure-compensated temperature."
  />
  <DeleteTagsDialog v-if="deleting" :names="[deleting]" are-calculated @close="deleting = undefined" />
</template>

<style scoped>
.name {
  min-width: 140px;
  font-weight: 550;
}
</style>

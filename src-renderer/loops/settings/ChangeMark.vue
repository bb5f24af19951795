<script setup lang="ts">
const { field } = defineProps<{
  label: string;
  /** The id of the field that it stands over. */
  field: string;
  /** A mixed field is blank already, so it cannot be cleared by deleting its text. */
  canClear: boolean;
}>();
const draft = defineModel<string | undefined>();

function toggle(): void {
  draft.value = draft.value === undefined ? '' : undefined;
  document.getElementById(field)?.focus();
}
</script>

<template>
  <button v-if="draft !== undefined || canClear" type="button" class="small muted" @click="toggle">
    {{ draft === undefined ? 'Clear' : 'Undo' }}
    <span class="visually-hidden">{{ label }}</span>
  </button>
</template>

<style scoped>
/* Beside the label, but after the field in the tab order, so that a dialog never opens on Clear. */
button {
  position: absolute;
  top: 1px;
  right: 0;
  padding: 0;
  border: 0;
  background: none;
  text-decoration: underline;
}
</style>

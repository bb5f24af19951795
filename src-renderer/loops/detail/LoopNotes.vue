<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatTime } from '../../../src-shared/display/text.ts';
import MessageBox from '../../components/MessageBox.vue';
import { call } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import { useQuery } from '../../host/use-query.ts';
import { useNoteDrafts } from './note-drafts.ts';

const props = defineProps<{ id: number }>();
const { data: notes, task: loading } = useQuery('notes.list', () => ({ id: props.id }), 'loops');
const saving = useAction();
const drafts = useNoteDrafts();
const text = computed({
  get: () => drafts.texts[props.id] ?? '',
  set: (draft) => (drafts.texts[props.id] = draft),
});
/** The note whose deletion waits to be confirmed. */
const doomed = ref<number | null>(null);

function add(): void {
  void saving.run(async () => {
    await call('notes.add', { id: props.id, text: text.value });
    text.value = '';
  });
}

function askOrDelete(noteId: number): void {
  if (doomed.value === noteId) void saving.run(() => call('notes.delete', { noteId }));
  else doomed.value = noteId;
}
</script>

<template>
  <section class="card padded stack" aria-label="Notes">
    <h2>Notes</h2>
    <form class="row" @submit.prevent="add">
      <textarea
        v-model="text"
        class="input grow"
        aria-label="New note"
        placeholder="What was found, ordered or done"
      />
      <button class="button" :aria-disabled="saving.running">Add note</button>
    </form>
    <MessageBox v-if="saving.error ?? loading.error" kind="error">{{
      saving.error ?? loading.error
    }}</MessageBox>
    <div v-for="note in notes" :key="note.id" class="row">
      <div class="grow">
        <p class="small muted">{{ formatTime(note.writtenAt) }}</p>
        <p class="text">{{ note.text }}</p>
      </div>
      <button type="button" class="button quiet" @click="askOrDelete(note.id)" @blur="doomed = null">
        {{ doomed === note.id ? 'Delete for good?' : 'Delete' }}
      </button>
    </div>
  </section>
</template>

<style scoped>
textarea.input {
  height: 56px;
  padding-block: 6px;
  color: inherit;
  font-family: inherit;
  resize: vertical;
}
.text {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>

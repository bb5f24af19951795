<script setup lang="ts">
import { shallowRef } from 'vue';
import type { SavedStudy } from '../../src-shared/api/methods/reservoir.ts';
import { formatBytes } from '../../src-shared/display/storage-text.ts';
import { formatMinute } from '../../src-shared/display/text.ts';
import FormDialog from '../components/FormDialog.vue';
import MessageBox from '../components/MessageBox.vue';
import { call } from '../host/host.ts';
import { useQuery } from '../host/use-query.ts';

const { data: studies, task, reload } = useQuery('studies.saved', () => ({}));
const removing = shallowRef<SavedStudy | null>(null);
const nameOf = ({ name }: SavedStudy): string => name ?? 'A study with no result';

async function remove(): Promise<void> {
  if (removing.value) await call('studies.remove', { key: removing.value.key });
  await reload();
}
</script>

<template>
  <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
  <section v-if="studies?.length" class="card padded stack" aria-label="Saved runs">
    <div>
      <h2>Saved runs</h2>
      <p class="small muted">
        Open a study again to see its result. Each edit of a study has a run of its own.
      </p>
    </div>
    <div v-for="study in studies" :key="study.key" class="row">
      <span class="grow">{{ nameOf(study) }}</span>
      <span class="small muted">{{ formatMinute(study.savedAt) }} · {{ formatBytes(study.bytes) }}</span>
      <button type="button" class="button" :aria-label="`Remove ${nameOf(study)}`" @click="removing = study">
        Remove
      </button>
    </div>
  </section>
  <FormDialog
    v-if="removing"
    :title="`Remove the run of “${nameOf(removing)}”?`"
    description="Its members and its result are deleted. The study file stays, and can be run again."
    action="Remove"
    :submit="remove"
    @close="removing = null"
  />
</template>

<style scoped>
section {
  width: min(100%, 820px);
  margin: 0 auto 10px;
  overflow-wrap: anywhere;
}
</style>

<script setup lang="ts">
import ActionButton from '../components/ActionButton.vue';
import AppIcon from '../components/AppIcon.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import { pickFile } from '../host/pick-file.ts';
import { useQuery } from '../host/use-query.ts';
import { desk, openFolder, openStudy, openStudyFile } from './desk.ts';
import SavedStudies from './SavedStudies.vue';

const { data: examples, task } = useQuery('studies.examples', () => ({}));
</script>

<template>
  <EmptyState
    icon="layers"
    title="Match a reservoir model to its history"
    text="Many possible permeability maps are adjusted until they give the production that the wells measured. What they still disagree on is the uncertainty of the forecast."
  >
    <div class="row">
      <button type="button" class="button primary" @click="pickFile(openStudyFile)">
        <AppIcon name="file" />Open a study file
      </button>
      <ActionButton :action="openFolder"><AppIcon name="folder" />Choose a folder of studies</ActionButton>
    </div>
    <p class="small muted">
      Choose its folder if a study refers to other files, such as observations or a deck.
    </p>
  </EmptyState>
  <section v-if="desk.folder" class="choices" aria-label="Studies in the folder">
    <h2>In {{ desk.folder.name }}</h2>
    <button
      v-for="name in desk.folder.studies"
      :key="name"
      type="button"
      class="card padded"
      @click="openStudy(name, { folderId: desk.folder.id, name })"
    >
      <strong>{{ name }}</strong>
    </button>
    <p v-if="desk.folder.studies.length === 0" class="muted">
      There is no study file here. Choose another folder.
    </p>
  </section>
  <section class="choices" aria-label="Examples">
    <h2>Or try an example</h2>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <button
      v-for="{ example, name, description } in examples"
      :key="example"
      type="button"
      class="card padded"
      @click="openStudy(name, { example })"
    >
      <strong>{{ name }}</strong>
      <span class="small muted">{{ description }}</span>
    </button>
  </section>
  <SavedStudies />
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 10px;
  width: min(100%, 820px);
  margin: 0 auto 10px;
  overflow-wrap: anywhere;
}
h2 {
  grid-column: 1 / -1;
}
.card {
  display: flex;
  flex-direction: column;
  gap: 2px;
  text-align: left;
}
.card:hover {
  border-color: var(--border-strong);
}
</style>

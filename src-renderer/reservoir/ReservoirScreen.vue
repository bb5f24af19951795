<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import IconButton from '../components/IconButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import TaskProgress from '../components/TaskProgress.vue';
import ConsentDialog from './ConsentDialog.vue';
import { closeStudy, desk, readAgain, runStudy, type RunChoices } from './desk.ts';
import MatchView from './MatchView.vue';
import StudyChoice from './StudyChoice.vue';
import StudySummary from './StudySummary.vue';

const isBusy = computed(() => desk.matching.running || desk.opening.running);
/** The run that waits for the user's consent. */
const waiting = shallowRef<RunChoices | null>(null);
const isAskingAfresh = shallowRef(false);

function start(choices: RunChoices): void {
  if (desk.study?.consent) waiting.value = choices;
  else void runStudy(choices);
}

function allow(key: string): void {
  if (waiting.value) void runStudy(waiting.value, key);
  waiting.value = null;
}
</script>

<template>
  <div class="screen">
    <div class="pinned stack">
      <ScreenHeader
        v-if="desk.study"
        :title="desk.study.name"
        :detail="`${desk.study.simulator} · ${desk.study.method}`"
      >
        <template #before>
          <IconButton
            icon="left"
            label="Back to the studies"
            :disabled="desk.matching.running"
            @click="closeStudy"
          />
        </template>
        <button
          v-if="desk.source && 'folderId' in desk.source"
          type="button"
          class="button"
          :disabled="isBusy"
          @click="readAgain"
        >
          Read the file again
        </button>
        <button
          v-if="desk.study.result || desk.study.resumesFrom"
          type="button"
          class="button"
          :disabled="isBusy"
          @click="isAskingAfresh = true"
        >
          Start afresh
        </button>
        <button
          v-if="!desk.study.result || desk.study.resumesFrom"
          type="button"
          class="button primary"
          :disabled="isBusy"
          @click="start({})"
        >
          {{ desk.study.resumesFrom ? 'Carry on' : 'Run' }}
        </button>
      </ScreenHeader>
      <ScreenHeader
        v-else
        title="Reservoir"
        detail="Permeability estimated from what the wells have produced"
      />
      <TaskProgress :task="desk.matching" label="Starting the study" />
      <MessageBox v-if="desk.opening.error" kind="error">
        <strong>{{ desk.asked }} cannot be opened.</strong>
        <p class="faults">{{ desk.opening.error }}</p>
      </MessageBox>
    </div>
    <StudyChoice v-if="!desk.study" />
    <template v-else>
      <MessageBox v-if="desk.study.resumesFrom && !isBusy" kind="info">
        An earlier run stopped part of the way ({{ desk.study.resumesFrom }}). Carry on from there, or start
        afresh.
      </MessageBox>
      <MatchView
        v-if="desk.study.result"
        :key="desk.study.studyId"
        :study="desk.study"
        :result="desk.study.result"
        @run="start({ keep: $event })"
      />
      <StudySummary v-else :study="desk.study" />
    </template>
    <FormDialog
      v-if="isAskingAfresh"
      title="Start this study afresh?"
      description="What its last run found is discarded, and every member is simulated again."
      action="Discard and run"
      :submit="async () => start({ afresh: true })"
      @close="isAskingAfresh = false"
    />
    <ConsentDialog
      v-if="waiting && desk.study?.consent"
      :consent="desk.study.consent"
      @allow="allow"
      @close="waiting = null"
    />
  </div>
</template>

<style scoped>
.faults {
  max-height: 30vh;
  overflow: auto;
  white-space: pre-wrap;
}
</style>

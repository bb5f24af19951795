<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import { capitalise, formatRange } from '../../../src-shared/display/text.ts';
import { stopsOf } from '../../../src-shared/loops/stops.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import BackLink from '../../components/BackLink.vue';
import EmptyState from '../../components/EmptyState.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import { call } from '../../host/host.ts';
import { useQuery } from '../../host/use-query.ts';
import { useLoopList } from '../loop-list.ts';
import LoopDialog from '../LoopDialog.vue';
import ReportButtons from '../report/ReportButtons.vue';
import LoopContext from './LoopContext.vue';
import LoopDiagnosis from './LoopDiagnosis.vue';
import LoopHistory from './LoopHistory.vue';
import LoopNotes from './LoopNotes.vue';
import LoopStepper from './LoopStepper.vue';

const props = defineProps<{ id: number }>();
const router = useRouter();
const loops = useLoopList();
const { data: loop, task } = useQuery('loops.get', () => ({ id: props.id }), 'loops');
const { data: history, task: historyTask } = useQuery('loops.history', () => ({ id: props.id }), 'loops');
const stops = computed(() => stopsOf(history.value?.days ?? []));
const dialog = ref<'edit' | 'remove' | null>(null);
const judgedRange = shallowRef<TimeRange>();

const detail = computed(() => {
  if (!loop.value) return '';
  const { type, dataRange, assigned } = loop.value;
  const parts = [
    type !== 'unknown' && `${capitalise(type)} loop`,
    formatRange(dataRange),
    assigned && 'assigned by hand',
  ];
  return parts.filter(Boolean).join(' · ');
});

async function remove(): Promise<void> {
  await call('loops.remove', { id: props.id });
  await loops.reload();
  await router.replace('/loops');
}
</script>

<template>
  <div class="screen">
    <template v-if="loop">
      <ScreenHeader :title="loop.name" :detail="detail">
        <template #before>
          <BackLink to="/loops" label="Back to all loops" />
        </template>
        <LoopStepper :id="id" />
        <RouterLink
          :to="`/loops/${id}/retune`"
          class="button"
          :class="{ primary: loop.verdict?.action === 'retune' }"
          >Retune</RouterLink
        >
        <ReportButtons :loop-id="id" :range="judgedRange" />
        <button type="button" class="button" @click="dialog = 'edit'">Edit</button>
        <button type="button" class="button" @click="dialog = 'remove'">Remove</button>
      </ScreenHeader>
      <LoopContext :loop="loop" />
      <MessageBox v-if="task.error && !dialog" kind="error">{{ task.error }}</MessageBox>
      <!-- With other tags, another model or a repair, the diagnosis starts again from its own segment of data. -->
      <LoopDiagnosis
        :key="JSON.stringify([loop.tags, loop.type, loop.model, loop.repairedAt])"
        :loop="loop"
        :stops="stops"
        @range="judgedRange = $event"
      />
      <LoopHistory :loop="loop" :history="history" :error="historyTask.error" />
      <LoopNotes :id="id" />
      <LoopDialog v-if="dialog === 'edit'" :loop="loop" @close="dialog = null" />
      <FormDialog
        v-if="dialog === 'remove'"
        :title="`Remove ${loop.name}?`"
        description="Its verdict goes too. Its tags and samples stay, and its notes come back if you make a loop of the same name."
        action="Remove loop"
        :submit="remove"
        @close="dialog = null"
      />
    </template>
    <EmptyState v-else-if="task.error" icon="question" title="This loop cannot be shown" :text="task.error">
      <RouterLink to="/loops" class="button">Back to all loops</RouterLink>
    </EmptyState>
  </div>
</template>

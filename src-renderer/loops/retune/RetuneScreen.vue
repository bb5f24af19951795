<script setup lang="ts">
import BackLink from '../../components/BackLink.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import { useQuery } from '../../host/use-query.ts';
import LoopContext from '../detail/LoopContext.vue';
import RetuneView from './RetuneView.vue';

const { id } = defineProps<{ id: number }>();
const { data: loop, task } = useQuery('loops.get', () => ({ id }), 'loops');
const { data: form } = useQuery('controllerForm.get', () => ({}), 'loops');
const { data: history } = useQuery('loops.history', () => ({ id }), 'loops');
const { data: applied } = useQuery('retunes.list', () => ({ id }), 'loops');
</script>

<template>
  <div class="screen">
    <template v-if="loop && form && applied">
      <ScreenHeader :title="`Retune ${loop.name}`">
        <template #before>
          <BackLink :to="`/loops/${id}`" :label="`Back to ${loop.name}`" />
        </template>
      </ScreenHeader>
      <LoopContext :loop="loop" />
      <RetuneView :loop="loop" :form="form" :history="history" :applied="applied" />
    </template>
    <EmptyState v-else-if="task.error" icon="question" title="This loop cannot be shown" :text="task.error">
      <RouterLink to="/loops" class="button">Back to all loops</RouterLink>
    </EmptyState>
  </div>
</template>

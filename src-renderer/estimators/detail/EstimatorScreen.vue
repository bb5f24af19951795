<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { FILTER_NAMES } from '../../../src-shared/estimators/filter-kinds.ts';
import ActionButton from '../../components/ActionButton.vue';
import AppIcon from '../../components/AppIcon.vue';
import BackLink from '../../components/BackLink.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import EventList from '../../events/EventList.vue';
import { call } from '../../host/host.ts';
import { useQuery } from '../../host/use-query.ts';
import NotAvailable from '../../monitor/NotAvailable.vue';
import DiagnosticsView from '../diagnostics/DiagnosticsView.vue';
import { saveModelFile } from '../editor/model-files.ts';
import { versionInUse } from '../version-in-use.ts';
import EstimatorState from './EstimatorState.vue';
import EstimatorTrend from './EstimatorTrend.vue';
import VersionList from './VersionList.vue';

const { id } = defineProps<{ id: number }>();
const router = useRouter();
const { data: estimator, task } = useQuery('estimators.get', () => ({ id }), 'estimators');
const { data: evidence, task: diagnosing } = useQuery('estimators.diagnostics', () => ({ id }), 'estimators');
const inUse = computed(() => versionInUse(estimator.value));
const dialog = ref<'restart' | 'remove' | null>(null);

const pauseOrResume = (): Promise<unknown> =>
  call('estimators.change', { id, isRunning: !estimator.value?.isRunning });

async function remove(): Promise<void> {
  await call('estimators.remove', { id });
  await router.replace('/monitor');
}
</script>

<template>
  <div class="screen">
    <template v-if="estimator">
      <ScreenHeader
        :title="estimator.name"
        :detail="`${FILTER_NAMES[estimator.filter]} · version ${estimator.version}`"
      >
        <template #before><BackLink to="/monitor" label="Back to the monitor" /></template>
        <RouterLink :to="`/monitor/model/${id}`" class="button">Edit</RouterLink>
        <ActionButton :action="pauseOrResume">
          {{ estimator.isRunning ? 'Pause' : 'Resume' }}
        </ActionButton>
        <button type="button" class="button" @click="dialog = 'restart'">Restart</button>
        <ActionButton v-if="inUse" :action="saveModelFile.bind(null, estimator.name, inUse.text)">
          <AppIcon name="download" />Save model
        </ActionButton>
        <button type="button" class="button" @click="dialog = 'remove'">Remove</button>
      </ScreenHeader>
      <MessageBox v-if="task.error && !dialog" kind="error">{{ task.error }}</MessageBox>
      <DiagnosticsView
        :diagnostics="diagnosing.error ? undefined : evidence?.diagnostics"
        :observability="evidence?.visibility"
      >
        <template #verdict
          ><EstimatorState :estimator="estimator"
            ><template #actions
              ><RouterLink :to="`/monitor/estimators/${id}/tune`" class="button">Tune</RouterLink></template
            ></EstimatorState
          ></template
        >
        <MessageBox v-for="warning in estimator.warnings" :key="warning" kind="warning">{{
          warning
        }}</MessageBox>
        <EstimatorTrend :estimator="estimator" />
        <MessageBox v-if="diagnosing.error && !task.error" kind="info"
          >There are no diagnostics. {{ diagnosing.error }}</MessageBox
        >
      </DiagnosticsView>
      <EventList :of="{ source: 'estimator', id }" />
      <VersionList :estimator="estimator" :versions="estimator.versions" />
      <FormDialog
        v-if="dialog === 'restart'"
        :title="`Restart ${estimator.name}?`"
        description="It starts again from the model’s initial state at the newest data, as for a new batch or after a divergence. Its earlier estimates stay."
        action="Restart"
        :submit="(options) => call('estimators.restart', { id }, options)"
        @close="dialog = null"
      />
      <FormDialog
        v-if="dialog === 'remove'"
        :title="`Remove ${estimator.name}?`"
        description="All its versions and events go. Its tags stay. Save the model first to keep it."
        action="Remove estimator"
        :submit="remove"
        @close="dialog = null"
      />
    </template>
    <NotAvailable v-else-if="task.error" title="This estimator cannot be shown" :reason="task.error" />
  </div>
</template>

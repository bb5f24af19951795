<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { formatCount } from '../../../src-shared/display/format.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import ActionButton from '../../components/ActionButton.vue';
import AppIcon from '../../components/AppIcon.vue';
import BackLink from '../../components/BackLink.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import EventList from '../../events/EventList.vue';
import { call } from '../../host/host.ts';
import { saveFile } from '../../host/save-file.ts';
import { useQuery } from '../../host/use-query.ts';
import NotAvailable from '../../monitor/NotAvailable.vue';
import SensorAudit from '../audit/SensorAudit.vue';
import CandidateTrials from './CandidateTrials.vue';
import LabForm from './LabForm.vue';
import LabTable from './LabTable.vue';
import SensorState from './SensorState.vue';
import SensorTrend from './SensorTrend.vue';
import SettingsDialog from './SettingsDialog.vue';
import VersionList from './VersionList.vue';

const { id } = defineProps<{ id: number }>();
const router = useRouter();
const { data: sensor, task } = useQuery('sensors.get', () => ({ id }), 'sensors', 'tags');
const { data: tags } = useQuery('tags.list', () => ({}), 'tags', 'sensors');
const estimateTag = computed(() => tags.value?.find(({ name }) => name === sensor.value?.tags.value));
const dialog = ref<'settings' | 'remove' | null>(null);

const detail = computed(() => {
  if (!sensor.value) return '';
  const { target, inputs, method, version } = sensor.value;
  return `${target} from ${formatCount(inputs.length, 'input')} · ${METHOD_NAMES[method]} · version ${version}`;
});

const pauseOrResume = (): Promise<unknown> =>
  call('sensors.change', { id, isRunning: !sensor.value?.isRunning });
const exportSensor = (): Promise<boolean> =>
  saveFile(sensor.value?.name ?? '', '.sensor.json', (fileId) => call('sensors.export', { id, fileId }));

async function remove(): Promise<void> {
  await call('sensors.remove', { id });
  await router.replace('/monitor');
}
</script>

<template>
  <div class="screen">
    <template v-if="sensor">
      <ScreenHeader :title="sensor.name" :detail="detail">
        <template #before><BackLink to="/monitor" label="Back to the monitor" /></template>
        <ActionButton :action="pauseOrResume">
          {{ sensor.isRunning ? 'Pause' : 'Resume' }}
        </ActionButton>
        <button type="button" class="button" @click="dialog = 'settings'">Settings</button>
        <ActionButton :action="exportSensor"> <AppIcon name="download" />Export </ActionButton>
        <button type="button" class="button" @click="dialog = 'remove'">Remove</button>
      </ScreenHeader>
      <MessageBox v-if="task.error && !dialog" kind="error">{{ task.error }}</MessageBox>
      <div class="top">
        <SensorState :sensor="sensor" />
        <LabForm :sensor="sensor" :bias="sensor.bias" />
      </div>
      <TabsRoot default-value="overview" class="stack">
        <TabsList class="tabs" aria-label="Views">
          <TabsTrigger value="overview">Overview</TabsTrigger>
          <TabsTrigger value="audit">Audit</TabsTrigger>
        </TabsList>
        <TabsContent value="overview" tabindex="-1"
          ><div class="sections">
            <SensorTrend v-if="estimateTag" :sensor="sensor" :extent="estimateTag" />
            <p v-else-if="tags" class="card padded muted">The trend appears with the first estimate.</p>
            <EventList :of="{ source: 'sensor', id }" />
            <CandidateTrials
              v-if="sensor.retraining || sensor.versions.some(({ isCandidate }) => isCandidate)"
              :sensor="sensor"
              :schedule="sensor.retraining"
            />
            <VersionList :sensor="sensor" :versions="sensor.versions" />
            <LabTable :sensor="sensor" /></div
        ></TabsContent>
        <TabsContent value="audit" tabindex="-1"
          ><SensorAudit :sensor="sensor" :versions="sensor.versions"
        /></TabsContent>
      </TabsRoot>
      <SettingsDialog
        v-if="dialog === 'settings'"
        :sensor="sensor"
        :bias="sensor.bias"
        :retraining="sensor.retraining"
        @close="dialog = null"
      />
      <FormDialog
        v-if="dialog === 'remove'"
        :title="`Remove ${sensor.name}?`"
        description="All its versions and events go. Its tags and the typed lab values stay. Export it first to keep the model."
        action="Remove sensor"
        :submit="remove"
        @close="dialog = null"
      />
    </template>
    <NotAvailable v-else-if="task.error" title="This sensor cannot be shown" :reason="task.error" />
  </div>
</template>

<style scoped>
.top {
  display: grid;
  grid-template-columns: 1fr 370px;
  gap: 14px;
}
</style>

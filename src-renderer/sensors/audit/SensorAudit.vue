<script setup lang="ts">
import { computed } from 'vue';
import type { SensorSummary, SensorVersion } from '../../../src-shared/sensors/monitoring.ts';
import MessageBox from '../../components/MessageBox.vue';
import { useQuery } from '../../host/use-query.ts';
import EstimateChangeCard from './EstimateChangeCard.vue';
import { leftOutInTraining } from './left-out.ts';
import LeftOutList from './LeftOutList.vue';
import ModelAudit from './ModelAudit.vue';

const { sensor, versions } = defineProps<{ sensor: SensorSummary; versions: SensorVersion[] }>();
const report = computed(() => versions.find(({ version }) => version === sensor.version)?.report);
const candidate = computed(() => report.value?.candidates.find(({ method }) => method === sensor.method));
const { data: since, task } = useQuery('sensors.leftOut', () => ({ id: sensor.id }), 'sensors', 'tags');
</script>

<template>
  <div class="sections">
    <EstimateChangeCard :id="sensor.id" :unit="sensor.unit" />
    <ModelAudit :candidate="candidate" :target="sensor.target" :unit="sensor.unit" />
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <LeftOutList
      v-else-if="since"
      :in-training="report ? leftOutInTraining(report) : []"
      :since="since"
      :unit="sensor.unit"
    />
  </div>
</template>

<script setup lang="ts">
import { computed } from 'vue';
import { formatSample, formatTime } from '../../../src-shared/display/text.ts';
import type { SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import ActionButton from '../../components/ActionButton.vue';
import MessageBox from '../../components/MessageBox.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import type { Column } from '../../components/table.ts';
import { call } from '../../host/host.ts';
import { useQuery } from '../../host/use-query.ts';
import { labelWithUnit } from '../sensor-text.ts';
import { LAB_USE_LABELS } from './lab-use-text.ts';

const { sensor } = defineProps<{ sensor: SensorSummary }>();
const { data, task } = useQuery('sensors.labs', () => ({ id: sensor.id }), 'sensors', 'tags');
const labs = computed(() => data.value?.toReversed() ?? []);
const columns = computed((): Column[] => [
  { key: 'time', label: 'Sample taken at', width: '170px' },
  { key: 'value', label: labelWithUnit('Value', sensor.unit), width: '130px', numeric: true },
  { key: 'use', label: 'Use', width: '1fr' },
  { key: 'source', label: 'Source', width: '170px' },
]);
</script>

<template>
  <section class="card padded stack" aria-label="Lab results">
    <h2>Latest lab results</h2>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <VirtualTable
      v-if="labs.length"
      class="labs"
      tabindex="0"
      label="Lab results"
      :columns="columns"
      :rows="labs"
      :row-key="({ time }) => time"
      :row-height="34"
    >
      <template #time="{ row }">{{ formatTime(row.time) }}</template>
      <template #value="{ row }">{{ formatSample(row.value) }}</template>
      <template #use="{ row }">
        <span :class="row.isHeldBack ? 'badge attention' : 'muted'">{{ LAB_USE_LABELS[row.use] }}</span>
      </template>
      <template #source="{ row }">
        <div class="row">
          <span class="grow muted">{{ row.isTyped ? 'Typed' : 'Imported' }}</span>
          <ActionButton
            v-if="row.isTyped"
            class="slim"
            :aria-label="`Take back the result of ${formatTime(row.time)}`"
            :action="() => call('sensors.removeLab', { id: sensor.id, time: row.time })"
          >
            Take back
          </ActionButton>
        </div>
      </template>
    </VirtualTable>
    <p v-else-if="data" class="muted">None yet. Type one above, or import the lab’s file.</p>
  </section>
</template>

<style scoped>
.labs {
  max-height: 240px;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
}
</style>

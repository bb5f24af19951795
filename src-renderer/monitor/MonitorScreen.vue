<script setup lang="ts">
import { computed } from 'vue';
import { formatCount } from '../../src-shared/display/format.ts';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import EstimatorTile from '../estimators/EstimatorTile.vue';
import StoppedDemoNote from '../folders/StoppedDemoNote.vue';
import { useQuery } from '../host/use-query.ts';
import SensorTile from '../sensors/SensorTile.vue';
import BuildButtons from './BuildButtons.vue';

const { data: sensors, task } = useQuery('sensors.list', () => ({}), 'sensors', 'tags', 'events');
const { data: estimators, task: listing } = useQuery('estimators.list', () => ({}), 'estimators', 'events');
const counts = computed(() =>
  [
    sensors.value?.length && formatCount(sensors.value.length, 'soft sensor'),
    estimators.value?.length && formatCount(estimators.value.length, 'estimator'),
  ]
    .filter(Boolean)
    .join(' · '),
);
</script>

<template>
  <div class="screen" :class="{ fills: !counts }">
    <ScreenHeader title="Monitor" :detail="counts">
      <BuildButtons v-if="counts" />
    </ScreenHeader>
    <MessageBox v-if="task.error || listing.error" kind="error">{{ task.error ?? listing.error }}</MessageBox>
    <StoppedDemoNote v-if="counts" />
    <div v-if="counts" class="tiles">
      <SensorTile v-for="sensor in sensors" :key="sensor.id" :sensor="sensor" />
      <EstimatorTile v-for="estimator in estimators" :key="estimator.id" :estimator="estimator" />
    </div>
    <EmptyState
      v-else-if="sensors && estimators"
      class="card"
      icon="gauge"
      title="Know the lab’s answer before it arrives"
      text="A soft sensor estimates a lab value from plant measurements. Import your plant data and lab results, then build a sensor from them. If you know the mass balances, build an estimator from the equations."
    >
      <BuildButtons />
    </EmptyState>
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
  gap: 14px;
}
</style>

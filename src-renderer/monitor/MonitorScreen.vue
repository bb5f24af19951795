<script setup lang="ts">
import { formatCount } from '../../src-shared/format.ts';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { useQuery } from '../host/use-query.ts';
import NewSensorButtons from '../sensors/NewSensorButtons.vue';
import SensorTile from '../sensors/SensorTile.vue';
import EventList from './EventList.vue';

const { data: sensors, task } = useQuery('sensors.list', () => ({}), 'sensors', 'events');
</script>

<template>
  <div class="screen" :class="{ fills: !sensors?.length }">
    <ScreenHeader title="Monitor" :detail="sensors?.length ? formatCount(sensors.length, 'soft sensor') : ''">
      <NewSensorButtons v-if="sensors?.length" />
    </ScreenHeader>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <template v-if="sensors?.length">
      <div class="tiles"><SensorTile v-for="sensor in sensors" :key="sensor.id" :sensor="sensor" /></div>
      <EventList />
    </template>
    <EmptyState
      v-else-if="sensors"
      icon="gauge"
      title="Know the lab’s answer before it arrives"
      text="A soft sensor estimates a lab value from plant measurements. Import your plant data and lab results, then build a sensor from them."
    >
      <NewSensorButtons />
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

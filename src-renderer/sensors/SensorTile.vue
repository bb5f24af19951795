<script setup lang="ts">
import type { SensorSummary } from '../../src-shared/sensors/monitoring.ts';
import { screenOf } from '../shell/screen-of.ts';
import MonitorTile from '../monitor/MonitorTile.vue';
import { useClock } from '../shell/clock.ts';
import { describeLastLab } from './sensor-text.ts';
import { sensorReading } from './sensor-reading.ts';

defineProps<{ sensor: SensorSummary }>();
const clock = useClock();
</script>

<template>
  <MonitorTile
    :name="sensor.name"
    :to="screenOf('sensor', sensor.id)"
    :reading="sensorReading(sensor, clock.now)"
    :unacknowledged="sensor.unacknowledged"
  >
    <p class="small muted">{{ describeLastLab(sensor) }}</p>
  </MonitorTile>
</template>

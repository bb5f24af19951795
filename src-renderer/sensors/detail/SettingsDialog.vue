<script setup lang="ts">
import { ref } from 'vue';
import type { SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import type { BiasRule } from '../../../src-shared/sensors/sensor-file.ts';
import FormDialog from '../../components/FormDialog.vue';
import { call, type CallOptions } from '../../host/host.ts';
import BiasFields from '../BiasFields.vue';
import LimitFields from '../LimitFields.vue';
import { biasForm, limitsForm, readBias, readLimits } from '../settings-form.ts';

const { sensor, bias } = defineProps<{ sensor: SensorSummary; bias: BiasRule }>();
const limits = ref(limitsForm(sensor.specification));
const rule = ref(biasForm(bias));

function save(options: CallOptions): Promise<null> {
  const change = { specification: readLimits(limits.value), bias: readBias(rule.value) };
  return call('sensors.change', { id: sensor.id, ...change }, options);
}
</script>

<template>
  <FormDialog
    title="Settings"
    description="An estimate outside the limits raises an event. The bias is what lab results add to the model’s own value."
    action="Save"
    :submit="save"
  >
    <LimitFields v-model="limits" :unit="sensor.unit" />
    <BiasFields v-model="rule" />
  </FormDialog>
</template>

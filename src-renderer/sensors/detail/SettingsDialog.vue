<script setup lang="ts">
import { ref } from 'vue';
import type { RetrainingSchedule, SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import type { BiasRule } from '../../../src-shared/sensors/sensor-file.ts';
import FormDialog from '../../components/FormDialog.vue';
import NumberField from '../../components/NumberField.vue';
import { call, type CallOptions } from '../../host/host.ts';
import BiasFields from '../BiasFields.vue';
import LimitFields from '../LimitFields.vue';
import { biasForm, limitsForm, readBias, readLimits, readRetrainEvery, toDays } from '../settings-form.ts';

const { sensor, bias, retraining } = defineProps<{
  sensor: SensorSummary;
  bias: BiasRule;
  retraining: RetrainingSchedule | null;
}>();
const limits = ref(limitsForm(sensor.specification));
const rule = ref(biasForm(bias));
const days = ref(retraining ? toDays(retraining.everyMs) : '');

function save(options: CallOptions): Promise<null> {
  const change = {
    specification: readLimits(limits.value),
    bias: readBias(rule.value),
    retrainEveryMs: readRetrainEvery(days.value),
  };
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
    <NumberField v-model="days" label="Retrain every (days)" placeholder="Never" />
    <p class="small muted">
      Each retraining makes a candidate, which runs beside the version in use until you promote it.
    </p>
  </FormDialog>
</template>

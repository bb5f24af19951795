<script setup lang="ts">
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import type { SensorSummary } from '../../../src-shared/sensors/monitoring.ts';
import type { FittedMethod } from '../../../src-shared/sensors/sensor-file.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import FormDialog from '../../components/FormDialog.vue';
import { call, type CallOptions } from '../../host/host.ts';
import { screenOf } from '../../shell/screen-of.ts';
import LimitFields from '../LimitFields.vue';
import { limitsForm, readLimits } from '../settings-form.ts';
import type { Training } from './builds.ts';

const { training, method, sensor, whenDeployed } = defineProps<{
  training: Training;
  method: FittedMethod;
  sensor: SensorSummary | undefined;
  unit: string | null;
  /** No event, since a dialog whose screen is left too late to stop the deployment could not send one. */
  whenDeployed: () => void;
}>();
const router = useRouter();
const name = ref(sensor?.name ?? `${training.target} estimate`);
const limits = ref(limitsForm(sensor?.specification));

async function deploy(options: CallOptions): Promise<void> {
  const settings = { id: sensor?.id, name: name.value, specification: readLimits(limits.value) };
  const { id } = await call(
    'sensors.deploy',
    { trainingId: training.trainingId, method, ...settings },
    options,
  );
  whenDeployed();
  await router.push(screenOf('sensor', id));
}
</script>

<template>
  <FormDialog
    :title="`Deploy ${METHOD_NAMES[method]}`"
    :description="
      sensor
        ? `It takes over from version ${sensor.version}, to which you can roll back.${sensor.isRunning ? '' : ' The sensor stays paused.'}`
        : 'The sensor runs as data arrives, and writes its estimate to tags under this name. An estimate outside the limits raises an event.'
    "
    action="Deploy"
    :submit="deploy"
  >
    <label v-if="!sensor" class="field"
      >Name<input v-model="name" class="input" required maxlength="200"
    /></label>
    <LimitFields v-model="limits" :unit="unit" />
  </FormDialog>
</template>

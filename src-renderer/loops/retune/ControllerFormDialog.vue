<script setup lang="ts">
import { reactive } from 'vue';
import { usableForm, type ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import FormDialog from '../../components/FormDialog.vue';
import { call } from '../../host/host.ts';

const { form } = defineProps<{ form: ControllerForm }>();
const draft = reactive({ ...form });

const EQUATIONS: Record<ControllerForm['algorithm'], string> = {
  ideal: 'Kc (1 + 1 / (Ti s) + Td s)',
  series: 'Kc (1 + 1 / (Ti s)) (1 + Td s)',
  parallel: 'Kp + Ki / s + Kd s',
};

const hasBand = (): boolean => usableForm({ ...draft, proportional: 'band' }, 1).proportional === 'band';
</script>

<template>
  <FormDialog
    title="Controller form"
    description="How your control system writes its settings. It holds for every loop of the plant, and for reports."
    action="Save"
    :submit="() => call('controllerForm.set', draft)"
  >
    <label class="field">
      Algorithm
      <select v-model="draft.algorithm" class="input">
        <option value="ideal">Ideal (ISA, standard, non-interacting)</option>
        <option value="series">Series (classical, interacting)</option>
        <option value="parallel">Parallel (independent gains)</option>
      </select>
    </label>
    <p class="small muted">{{ EQUATIONS[draft.algorithm] }}</p>
    <label class="field">
      Scaling
      <select v-model="draft.scaling" class="input">
        <option value="span">By the span: percent of OP per percent of PV</option>
        <option value="engineering">Engineering units: OP's unit per PV's unit</option>
      </select>
    </label>
    <label v-if="hasBand()" class="field">
      Proportional action
      <select v-model="draft.proportional" class="input">
        <option value="gain">Gain</option>
        <option value="band">Proportional band</option>
      </select>
    </label>
    <label class="field">
      Times
      <select v-model="draft.time" class="input">
        <option value="seconds">Seconds</option>
        <option value="minutes">Minutes</option>
        <option value="repeats-per-minute">Repeats per minute, with Td in minutes</option>
        <option value="repeats-per-second">Repeats per second, with Td in seconds</option>
      </select>
    </label>
  </FormDialog>
</template>

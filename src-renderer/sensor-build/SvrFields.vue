<script setup lang="ts">
import { capitalise } from '../../src-shared/display/text.ts';
import { KERNELS } from '../../src-shared/sensors/sensor-file.ts';
import NumberField from '../components/NumberField.vue';
import type { Draft } from './draft.ts';

const svr = defineModel<Draft['svr']>({ required: true });
</script>

<template>
  <div>
    <label class="field">
      Kernel
      <select v-model="svr.kernel" class="input">
        <option value="">Automatic</option>
        <option v-for="kernel in KERNELS" :key="kernel" :value="kernel">
          {{ kernel === 'rbf' ? 'Radial (RBF)' : capitalise(kernel) }}
        </option>
      </select>
    </label>
    <NumberField v-model="svr.cost" label="Cost (C)" placeholder="Automatic" />
    <NumberField v-model="svr.epsilon" label="Epsilon (target’s SDs)" placeholder="Automatic" />
    <NumberField v-model="svr.gamma" label="Gamma" placeholder="Automatic" />
  </div>
</template>

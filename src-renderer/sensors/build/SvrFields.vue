<script setup lang="ts">
import NumberField from '../../components/NumberField.vue';
import type { Draft } from './draft.ts';

const KERNELS: Record<Draft['svr']['kernel'], string> = {
  '': 'Automatic',
  rbf: 'Radial (RBF)',
  linear: 'Linear',
  polynomial: 'Polynomial',
  sigmoid: 'Sigmoid',
};

const svr = defineModel<Draft['svr']>({ required: true });
</script>

<template>
  <div>
    <label class="field">
      Kernel
      <select v-model="svr.kernel" class="input">
        <option v-for="(name, kernel) in KERNELS" :key="kernel" :value="kernel">{{ name }}</option>
      </select>
    </label>
    <NumberField v-model="svr.cost" label="Cost (C)" placeholder="Automatic" />
    <NumberField v-model="svr.epsilon" label="Epsilon (target’s SDs)" placeholder="Automatic" />
    <NumberField v-model="svr.gamma" label="Gamma" placeholder="Automatic" />
  </div>
</template>

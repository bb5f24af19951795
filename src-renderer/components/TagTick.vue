<script setup lang="ts">
import ClippedName from './ClippedName.vue';

defineProps<{ name: string }>();
const ticked = defineModel<string[]>({ required: true });
</script>

<template>
  <label class="row">
    <input v-model="ticked" type="checkbox" :value="name" />
    <ClippedName :name="name" />
  </label>
</template>

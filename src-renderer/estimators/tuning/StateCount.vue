<script setup lang="ts">
const states = defineModel<number | null>({ required: true });
</script>

<template>
  <label class="field">
    States
    <select v-model="states" class="input">
      <option :value="null">To suit the outputs</option>
      <option v-for="count in 12" :key="count" :value="count">{{ count }}</option>
    </select>
  </label>
</template>

<style scoped>
.field {
  max-width: 220px;
}
</style>

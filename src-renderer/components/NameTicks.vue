<script setup lang="ts">
defineProps<{ label: string; names: string[] }>();
const ticked = defineModel<string[]>({ required: true });
</script>

<template>
  <div class="field" role="group" :aria-label="label">
    {{ label }}
    <div class="names row">
      <label v-for="name in names" :key="name" class="row">
        <input v-model="ticked" type="checkbox" :value="name" />{{ name }}
      </label>
    </div>
  </div>
</template>

<style scoped>
.names {
  flex-wrap: wrap;
  gap: 6px 18px;
}
</style>

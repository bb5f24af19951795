<script setup lang="ts">
const { placeholder = '' } = defineProps<{ label: string; placeholder?: string }>();
/** The text as typed: a field of type number would drop a decimal comma in most locales. */
const text = defineModel<string>({ required: true });
</script>

<template>
  <label class="field">
    {{ label }}
    <input v-model="text" class="input" inputmode="decimal" autocomplete="off" :placeholder="placeholder" />
  </label>
</template>

<script setup lang="ts">
import { computed, useId } from 'vue';
import { searchFor } from './search.ts';

const MOST_SUGGESTIONS = 50;

const { names, placeholder = 'Type to search the tags' } = defineProps<{
  label: string;
  names: string[];
  problem: string | undefined;
  placeholder?: string;
}>();
const name = defineModel<string>({ required: true });
const id = useId();
const suggestions = computed(() => names.filter(searchFor(name.value)).slice(0, MOST_SUGGESTIONS));
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <input
      :id="id"
      v-model="name"
      class="input"
      :list="`${id}-tags`"
      :aria-invalid="problem !== undefined"
      :aria-describedby="problem && `${id}-problem`"
      :placeholder="placeholder"
      autocomplete="off"
      spellcheck="false"
    />
    <datalist :id="`${id}-tags`"><option v-for="tag in suggestions" :key="tag" :value="tag" /></datalist>
    <p v-if="problem" :id="`${id}-problem`" class="problem small" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.problem {
  color: var(--error-text);
  overflow-wrap: anywhere;
}
</style>

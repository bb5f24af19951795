<script setup lang="ts">
import { ref } from 'vue';
import type { ListProblem } from '../../../src-shared/loops/loop-list.ts';

/** A message must be read whole, so rows differ in height and cannot be virtual. */
const AT_A_TIME = 200;

defineProps<{ problems: ListProblem[] }>();
const shown = ref(AT_A_TIME);
</script>

<template>
  <div class="scroller" tabindex="0" role="group" aria-label="Problems">
    <table>
      <thead>
        <tr>
          <th class="numeric">Line</th>
          <th class="message">Problem</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ line, message }, index) in problems.slice(0, shown)" :key="index">
          <td class="numeric">{{ line ?? '–' }}</td>
          <td class="message">{{ message }}</td>
        </tr>
      </tbody>
    </table>
    <button v-if="problems.length > shown" type="button" class="button" @click="shown *= 4">
      Show more problems
    </button>
  </div>
</template>

<style scoped>
.message {
  width: 100%;
  overflow-wrap: anywhere;
}
.button {
  margin: 10px;
}
</style>

<script setup lang="ts">
import { TEST_ANSWERS } from '../../../src-shared/display/classical-tests.ts';
import type { ClassicalTest } from '../../../src-shared/loops/diagnosis.ts';

defineProps<{ tests: ClassicalTest[] }>();
</script>

<template>
  <section v-if="tests.length" class="card padded stack" aria-label="Classical tests">
    <div>
      <h2>Classical tests</h2>
      <p class="small muted">For comparison. They often disagree, and they do not decide the verdict.</p>
    </div>
    <table>
      <thead>
        <tr>
          <th>Test</th>
          <th>Says</th>
          <th>Why</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, source, answer, detail } in tests" :key="name">
          <td>
            {{ name }} <span class="muted">({{ source }})</span>
          </td>
          <td class="answer">{{ TEST_ANSWERS[answer] }}</td>
          <td class="muted">{{ detail }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.answer {
  font-weight: 600;
  white-space: nowrap;
}
</style>

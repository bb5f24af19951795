<script setup lang="ts">
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { withoutAnswers } from '../../src-shared/display/read-options.ts';
import type { Question } from '../../src-shared/sources/read-choices.ts';
import MessageBox from '../components/MessageBox.vue';

defineProps<{ message: string; question: Question }>();
const emit = defineEmits<{ answer: [options: ReadOptions] }>();
</script>

<template>
  <MessageBox kind="warning">{{ withoutAnswers(message) }} Which is right?</MessageBox>
  <div class="answers row" role="group" aria-label="Answers">
    <button
      v-for="{ value, label } in question.answers"
      :key="value"
      type="button"
      class="button"
      @click="emit('answer', { [question.option]: value })"
    >
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
.answers {
  flex-wrap: wrap;
}
</style>

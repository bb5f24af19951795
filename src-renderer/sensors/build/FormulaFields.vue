<script setup lang="ts">
import ClippedName from '../../components/ClippedName.vue';
import type { Draft } from './draft.ts';

/** The melt index of an extruder: the thesis's equation 2.12. */
const EXAMPLE = 'exp(a + b*S + c*S/P^alpha + d*P^alpha)/T^2';

defineProps<{ inputs: string[] }>();
const formula = defineModel<Draft['formula']>({ required: true });
</script>

<template>
  <div class="stack">
    <label class="field"
      >Formula<input v-model="formula.text" class="input code" spellcheck="false" autocomplete="off"
    /></label>
    <div class="row small muted">
      <p class="grow">
        Name the inputs below; every other name is a parameter to fit. For example, melt index from screw
        speed S, pressure P and temperature T: <code>{{ EXAMPLE }}</code>
      </p>
      <button
        type="button"
        class="button slim"
        :disabled="formula.text !== ''"
        @click="formula.text = EXAMPLE"
      >
        Use the example
      </button>
    </div>
    <div class="names">
      <label v-for="input in inputs" :key="input" class="field">
        <ClippedName :name="`Name for ${input}`" :title="input" />
        <input
          :value="formula.names.get(input)"
          class="input code"
          spellcheck="false"
          autocomplete="off"
          @input="formula.names.set(input, ($event.target as HTMLInputElement).value)"
        />
      </label>
    </div>
    <label class="field">
      First guesses, optional
      <input
        v-model="formula.guesses"
        class="input code"
        placeholder="a = 10; alpha = 0.5"
        spellcheck="false"
        autocomplete="off"
      />
    </label>
  </div>
</template>

<style scoped>
.code {
  font-family: var(--monospace);
}
/* On one line where there is room for it. */
code {
  display: inline-block;
}
.names {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 10px 14px;
}
</style>

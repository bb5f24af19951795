<script setup lang="ts">
import { computed } from 'vue';
import NameTicks from '../../components/NameTicks.vue';
import PreferenceList from './PreferenceList.vue';
import StateCount from './StateCount.vue';
import { measuredOutputs, varyingInputs, type Subject, type TuningForm } from './tuning-form.ts';

const METHODS = {
  data: [
    'Learn the noise from the data',
    'Finds the process and measurement noise under which the measurements are most likely (extended EM). The equations stay as they are.',
  ],
  calibration: [
    'Tune for the states that matter',
    'Searches for the noise that brings those states closest to their samples (preferential estimation). Other states may pay for it.',
  ],
  fit: [
    'Fit the parameters',
    'Finds the values under which the measurements are most likely, each with its standard error (EM).',
  ],
  'parameter-covariance': [
    'Let the parameters’ doubt set the noise',
    'Estimates those that the data can tell apart, and turns the doubt that remains into process noise that follows the operating point.',
  ],
  'no-model': [
    'Make a model from the data',
    'Replaces the equations with a radial-basis model of the same inputs and outputs. Its states have no physical meaning, and it holds only where the plant has been.',
  ],
};

const { subject } = defineProps<{ subject: Subject; tags: string[] }>();
const form = defineModel<TuningForm>({ required: true });
const method = computed(
  () => METHODS[form.value.means === 'parameters' ? form.value.parameterMethod : form.value.means],
);
const namesOf = (named: { name: string }[]): string[] => [...new Set(named.map(({ name }) => name))];
</script>

<template>
  <section class="card padded stack" aria-label="Method">
    <div>
      <h2>{{ method[0] }}</h2>
      <p class="muted">{{ method[1] }}</p>
    </div>
    <template v-if="form.means === 'data'">
      <label class="field choice">
        Noise
        <select v-model="form.shape" class="input">
          <option :value="null">Keep its shape</option>
          <option value="diagonal">Independent (diagonal)</option>
          <option value="full">Correlated (full matrices)</option>
        </select>
      </label>
      <NameTicks
        v-model="form.fixed"
        label="Keep the noise of"
        :names="namesOf([...subject.model.states, ...subject.model.outputs])"
      />
      <label class="field"
        ><span class="row"
          ><input v-model="form.initialState" type="checkbox" />Estimate the initial state too</span
        ></label
      >
    </template>
    <PreferenceList
      v-else-if="form.means === 'calibration'"
      v-model="form.prefer"
      :subject="subject"
      :tags="tags"
    />
    <template v-else-if="form.means === 'no-model'">
      <p>
        From {{ varyingInputs(subject).join(', ') || 'no inputs' }} to
        {{ measuredOutputs(subject).join(', ') }}.
        <RouterLink to="/monitor/identify">Choose other tags</RouterLink>
      </p>
      <StateCount v-model="form.states" />
    </template>
    <p v-else-if="subject.model.parameters.length === 0">
      This model has no parameters. Name the doubtful numbers under <code>parameters</code> first.
    </p>
    <template v-else>
      <NameTicks
        v-model="form.parameters"
        label="Parameters in doubt"
        :names="namesOf(subject.model.parameters)"
      />
      <div class="row">
        <label class="field choice">
          Aim
          <select v-model="form.parameterMethod" class="input">
            <option value="fit">Their values alone</option>
            <option value="parameter-covariance">Their values and the noise</option>
          </select>
        </label>
        <label v-if="form.parameterMethod === 'fit'" class="field choice">
          Smoother
          <select v-model="form.smoother" class="input">
            <option value="eks">Extended (fastest)</option>
            <option value="uks">Unscented</option>
            <option value="particle">Particle (slow)</option>
          </select>
        </label>
        <label v-else class="field choice">
          Variant
          <select v-model="form.variant" class="input">
            <option value="sensitivity">Sensitivity</option>
            <option value="direct">Direct</option>
            <option value="random">Random</option>
            <option value="monte-carlo">Monte Carlo</option>
          </select>
        </label>
      </div>
    </template>
  </section>
</template>

<style scoped>
.choice {
  width: 220px;
}
</style>

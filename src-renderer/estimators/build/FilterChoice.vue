<script setup lang="ts">
import { computed } from 'vue';
import { FILTER_KINDS, FILTER_NAMES, type FilterKind } from '../../../src-shared/estimators/filter-kinds.ts';
import NameTicks from '../../components/NameTicks.vue';
import NumberField from '../../components/NumberField.vue';
import type { CheckedModel } from '../editor/use-model-check.ts';
import type { Draft } from './draft.ts';
import { chosenFilters, isEnsemble, trackedIn, whyUnfit } from './run-request.ts';

const USES: Record<FilterKind, string> = {
  kf: 'Exact for a linear model',
  ekf: 'Fast; the usual first choice',
  hybrid: 'For long gaps between samples',
  ukf: 'For strongly curved equations',
  enkf: 'For many states',
  ensrf: 'For many states and few members',
  pf: 'For noise that is not Gaussian; slow',
};

const { model } = defineProps<{ model: CheckedModel }>();
const draft = defineModel<Draft>({ required: true });
const filters = computed({
  get: () => chosenFilters(draft.value, model),
  set: (kinds) => (draft.value.filters = kinds),
});
const tracked = computed({
  get: () => trackedIn(draft.value, model),
  set: (names) => (draft.value.track = names),
});
</script>

<template>
  <div class="two-columns">
    <section class="card padded stack" aria-label="Filters">
      <h2>Filters <span class="small muted">Tick several to compare them</span></h2>
      <label v-for="kind in FILTER_KINDS" :key="kind" class="row" :class="{ muted: whyUnfit(kind, model) }">
        <input v-model="filters" type="checkbox" :value="kind" :disabled="whyUnfit(kind, model) !== null" />
        <span class="name">{{ FILTER_NAMES[kind] }}</span>
        <span class="small muted">{{ whyUnfit(kind, model) ?? USES[kind] }}</span>
      </label>
    </section>
    <section class="card padded stack" aria-label="Options">
      <h2>Options</h2>
      <div class="numbers">
        <NumberField v-model="draft.gate" label="Outlier gate (deviations)" placeholder="None" />
        <template v-if="filters.some(isEnsemble)">
          <NumberField v-model="draft.members" label="Members" placeholder="100" />
          <NumberField v-model="draft.inflation" label="Inflation" placeholder="1" />
        </template>
        <NumberField
          v-if="filters.includes('pf')"
          v-model="draft.particles"
          label="Particles"
          placeholder="1000"
        />
      </div>
      <NameTicks
        v-if="model.parameters.length"
        v-model="tracked"
        label="Parameters to track along with the states"
        :names="model.parameters.map(({ name }) => name)"
      />
      <label class="row">
        <input v-model="draft.smooth" type="checkbox" />Smooth
        <span class="small muted">Uses later measurements too. A deployed estimator cannot</span>
      </label>
    </section>
  </div>
</template>

<style scoped>
.name {
  flex: none;
  width: 190px;
}
.numbers {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 10px;
}
.field[role] {
  margin: 6px 0;
}
</style>

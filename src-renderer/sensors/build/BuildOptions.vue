<script setup lang="ts">
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import NumberField from '../../components/NumberField.vue';
import BiasFields from '../BiasFields.vue';
import { labelWithUnit } from '../sensor-text.ts';
import FormulaFields from './FormulaFields.vue';
import SignFields from './SignFields.vue';
import SvrFields from './SvrFields.vue';
import { isDynamic, usesFormula, usesSvr, type Draft } from './draft.ts';

const METHODS: Draft['method'][] = ['auto', 'ridge', 'pls', 'arx', 'svr', 'narx', 'formula'];

defineProps<{
  /** The ticked inputs that hold numbers. */
  numberInputs: string[];
  unit: string | null;
  /** A deployed sensor's bias update is among its settings. */
  isRetraining: boolean;
}>();
const draft = defineModel<Draft>({ required: true });
const opensWithSvr = Object.values(draft.value.svr).some(Boolean);
const opensWithSigns = draft.value.signs.size > 0;
const opensWithClamps = Object.values(draft.value.clamp).some(Boolean);
const opensWithFormula = draft.value.formula.text !== '';
</script>

<template>
  <section class="card padded stack" aria-label="Options">
    <div class="fields">
      <label class="field">
        Method
        <select v-model="draft.method" class="input">
          <option v-for="method in METHODS" :key="method" :value="method">
            {{ method === 'auto' ? 'Automatic' : METHOD_NAMES[method] }}
          </option>
        </select>
      </label>
      <NumberField
        v-model="draft.labDelayMinutes"
        label="Lab delay (min)"
        title="From taking a sample to having its result"
      />
      <NumberField
        v-model="draft.maxLagMinutes"
        label="Longest lag (min)"
        placeholder="From the data"
        title="How far back the model may look at an input"
      />
      <BiasFields v-if="!isRetraining" v-model="draft.bias" />
    </div>
    <div class="ticks row">
      <label class="row">
        <input
          type="checkbox"
          :checked="isDynamic(draft)"
          :disabled="draft.method !== 'auto'"
          @change="draft.dynamic = !draft.dynamic"
        />
        Use the target’s own past
      </label>
      <label class="row"><input v-model="draft.log" type="checkbox" />Model the target’s logarithm</label>
    </div>
    <details v-if="numberInputs.length" :open="opensWithSigns">
      <summary>Signs <span class="muted">Fix those that you know from the process</span></summary>
      <SignFields v-model="draft.signs" class="fields" :inputs="numberInputs" />
    </details>
    <details :open="opensWithClamps">
      <summary>Bounds <span class="muted">No estimate passes them</span></summary>
      <div class="fields">
        <NumberField
          v-model="draft.clamp.low"
          :label="labelWithUnit('Lower clamp', unit)"
          placeholder="None"
        />
        <NumberField
          v-model="draft.clamp.high"
          :label="labelWithUnit('Upper clamp', unit)"
          placeholder="None"
        />
      </div>
    </details>
    <details v-if="usesSvr(draft)" :open="draft.method !== 'auto' || opensWithSvr">
      <summary>SVR settings <span class="muted">What you leave empty is searched for</span></summary>
      <SvrFields v-model="draft.svr" class="fields" />
    </details>
    <details v-if="usesFormula(draft)" :open="draft.method !== 'auto' || opensWithFormula">
      <summary>
        Your formula
        <span v-if="draft.method === 'auto'" class="muted">If you give one, it is a candidate model too</span>
      </summary>
      <FormulaFields v-model="draft.formula" :inputs="numberInputs" />
    </details>
  </section>
</template>

<style scoped>
section {
  font-size: 13px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
  gap: 10px 14px;
}
.ticks {
  flex-wrap: wrap;
  gap: 6px 24px;
}
summary {
  font-weight: 600;
}
summary span {
  margin-left: 8px;
  font-weight: 400;
}
[open] summary {
  margin-bottom: 8px;
}
</style>

<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import {
  describeReduced,
  describeStructure,
  EXCITATION_LABELS,
  modelFigures,
} from '../../../src-shared/display/retune.ts';
import { formatRange } from '../../../src-shared/display/text.ts';
import type { LoopRetune } from '../../../src-shared/loops/loop-retune.ts';
import type { FittedModel } from '../../../src-shared/loops/retune.ts';
import TrendPanel from '../../charts/TrendPanel.vue';
import { extentOf } from '../../charts/view.ts';
import FigureList from '../detail/FigureList.vue';
import { answerView } from './answer-view.ts';
import { modelPanes } from './model-panes.ts';

const { model, retune } = defineProps<{ model: FittedModel; retune: LoopRetune }>();

const chosen = ref(0);
watch(
  () => model,
  ({ traces }) => (chosen.value = traces.length - 1),
  { immediate: true },
);
const trace = computed(() => model.traces.at(chosen.value));
const extent = computed(() => extentOf(trace.value?.times ?? []));
const view = shallowRef(trace.value ? answerView(trace.value, model.best) : extent.value);
// After the panel has followed the new extent, which would undo this.
watch(trace, (shown) => shown && (view.value = answerView(shown, model.best)), { flush: 'post' });
const reduced = computed(() => describeReduced(model, retune));
</script>

<template>
  <section class="card padded stack" aria-label="Model">
    <div>
      <h2>Model</h2>
      <p class="small muted">{{ describeStructure(model) }} The intervals are of about 95 %.</p>
    </div>
    <FigureList :figures="modelFigures(model, retune)" />
    <ul class="muted" aria-label="Reasons">
      <li v-for="reason in retune.reasons" :key="reason">{{ reason }}</li>
    </ul>
    <p v-if="reduced" class="small muted">{{ reduced }}</p>
    <TrendPanel
      v-if="trace"
      v-model:view="view"
      class="trace"
      title="Model fit"
      :panes="modelPanes(trace, retune)"
      :extent="extent"
    >
      <label v-if="model.traces.length > 1" class="row small muted">
        Move
        <select v-model="chosen" class="input">
          <option v-for="(each, index) in model.traces" :key="index" :value="index">
            {{ index + 1 }} of {{ model.traces.length }}: {{ EXCITATION_LABELS[each.kind] }},
            {{ formatRange(each) }}
          </option>
        </select>
      </label>
    </TrendPanel>
  </section>
</template>

<style scoped>
ul {
  padding-left: 18px;
  font-size: 13px;
}
.trace {
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
</style>

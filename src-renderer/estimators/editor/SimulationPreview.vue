<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Binding, Curve } from '../../../src-shared/estimators/estimation.ts';
import ChosenPanes from '../../charts/ChosenPanes.vue';
import { heldTrend, type Pane, type Pen } from '../../charts/panes.ts';
import { useFollowingView } from '../../charts/use-following-view.ts';
import { extentOf } from '../../charts/view.ts';
import MessageBox from '../../components/MessageBox.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { useQuery } from '../../host/use-query.ts';
import type { CheckedModel } from './use-model-check.ts';

const props = defineProps<{
  text: string;
  model: CheckedModel;
  /** The editor holds a later text, which has mistakes. */
  isBehind: boolean;
  /** What to simulate with, or why it cannot be. */
  setUp: { bindings: Binding[]; steps: number } | string;
}>();
const steps = defineModel<string>('steps', { required: true });
const noise = ref(false);
const { data: simulation, task } = useQuery('models.simulate', () =>
  typeof props.setUp === 'string' ? null : { text: props.text, ...props.setUp, noise: noise.value },
);
const extent = computed(() => extentOf(simulation.value?.times ?? []));
const view = useFollowingView(() => extent.value);

const panes = computed((): Pane[] => {
  if (!simulation.value) return [];
  const { times, states, outputs, inputs } = simulation.value;
  const pen = ({ name, values, unit }: Curve): Pen => ({
    label: name,
    colour: 'main',
    trend: heldTrend(times, values, unit),
  });
  const equalled = ({ name }: Curve): string | undefined =>
    props.model.outputs.find((output) => output.name === name)?.expression.trim();
  const ownPane = outputs.filter((output) => !states.some(({ name }) => name === equalled(output)));
  const moving = inputs.filter(({ values }) => values.some((value) => value !== values[0]));
  return [...states, ...ownPane, ...moving].map((curve) => ({
    name: curve.name,
    height: 90,
    pens: [
      pen(curve),
      ...outputs
        .filter((output) => noise.value && output !== curve && equalled(output) === curve.name)
        .map((output): Pen => ({ ...pen(output), colour: 'soft', marker: 'dot' })),
    ],
  }));
});
</script>

<template>
  <section class="card padded stack" aria-label="Preview" :aria-busy="task.running">
    <div class="options row">
      <h2>Preview</h2>
      <span class="grow small muted">{{ isBehind ? 'Of the model as it was before the mistake' : '' }}</span>
      <label class="row"><input v-model="noise" type="checkbox" />With noise</label>
      <label class="row">Steps<input v-model.lazy="steps" class="input" inputmode="numeric" /></label>
    </div>
    <MessageBox v-if="typeof setUp === 'string'" kind="info">{{ setUp }}</MessageBox>
    <template v-else>
      <template v-if="simulation && !task.error">
        <MessageBox v-if="simulation.problem" kind="warning">{{ simulation.problem }}</MessageBox>
        <ChosenPanes v-model:view="view" title="Simulation" :panes="panes" :extent="extent" />
      </template>
      <TaskProgress :task="task" label="Simulating" />
    </template>
  </section>
</template>

<style scoped>
.options {
  gap: 20px;
  font-size: 13px;
}
.input {
  width: 90px;
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatRange, formatTime } from '../../../src-shared/display/text.ts';
import type { TagSummary } from '../../../src-shared/series/tags.ts';
import type { Pane } from '../../charts/panes.ts';
import TrendPanel from '../../charts/TrendPanel.vue';
import { useFollowingView } from '../../charts/use-following-view.ts';
import { sameRange } from '../../charts/view.ts';
import MessageBox from '../../components/MessageBox.vue';
import BadPeriods from './BadPeriods.vue';
import { withPeriod, type Draft } from './draft.ts';

/** A target with more values than this reads better as a line. */
const MOST_MARKERS = 1000;

const { target, tags } = defineProps<{ target: TagSummary; tags: Map<string, TagSummary> }>();
const draft = defineModel<Draft>({ required: true });

const extent = computed(() => ({ from: target.from, to: target.to }));
const view = useFollowingView(() => extent.value);
const inputs = computed(() => draft.value.inputs.filter((name) => tags.has(name)));
const picked = ref('');
const drawn = computed({
  get: () => (inputs.value.includes(picked.value) ? picked.value : inputs.value.at(0)),
  set: (name) => (picked.value = name ?? ''),
});

const panes = computed((): Pane[] => {
  const { name, count } = target;
  const marker = count <= MOST_MARKERS ? 'dot' : undefined;
  const top: Pane = {
    name,
    height: drawn.value ? 120 : 220,
    pens: [{ tag: name, label: name, colour: 'main', marker }],
  };
  const tag = drawn.value;
  return tag ? [top, { name: tag, height: 80, pens: [{ tag, label: tag, colour: 'soft' }] }] : [top];
});
</script>

<template>
  <div class="card padded stack">
    <MessageBox v-if="draft.range && draft.range.to < target.to" kind="info">
      Lab values after {{ formatTime(draft.range.to) }} are not trained on. Choose
      <strong>Use all the data</strong> to take them in.
    </MessageBox>
    <TrendPanel
      v-model:view="view"
      brushes
      :panes="panes"
      :extent="extent"
      :shaded="draft.excluded.length ? { ranges: draft.excluded, label: 'Left out' } : null"
      @brush="draft.excluded = withPeriod(draft.excluded, $event)"
    />
    <div class="choices row small">
      <label v-if="inputs.length > 1" class="row muted">
        Input drawn
        <select v-model="drawn" class="input">
          <option v-for="name in inputs" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <span class="grow muted">Trains on {{ draft.range ? formatRange(draft.range) : 'all the data' }}</span>
      <button v-if="draft.range" type="button" class="button" @click="draft.range = undefined">
        Use all the data
      </button>
      <button
        v-else
        type="button"
        class="button"
        :disabled="sameRange(view, extent)"
        @click="draft.range = view"
      >
        Use only the range shown
      </button>
    </div>
    <BadPeriods v-model="draft.excluded" :extent="extent" :view="view" />
  </div>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
}
.choices .grow {
  flex-basis: auto;
}
select {
  max-width: 170px;
  color: var(--text);
}
</style>

<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatRange } from '../../src-shared/display/text.ts';
import type { TimeRange } from '../../src-shared/tags.ts';
import TimeField from '../charts/TimeField.vue';
import IconButton from '../components/IconButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { withPeriod } from './draft.ts';

const { view } = defineProps<{ view: TimeRange }>();
const periods = defineModel<TimeRange[]>({ required: true });

const typed = ref<Partial<TimeRange>>({});
const period = computed(() => ({ ...view, ...typed.value }));
const isBackwards = ref(false);
watch(typed, () => (isBackwards.value = false), { deep: true });

function add(): void {
  isBackwards.value = period.value.from > period.value.to;
  if (isBackwards.value) return;
  periods.value = withPeriod(periods.value, period.value);
  typed.value = {};
}
</script>

<template>
  <form class="periods stack" aria-label="Bad periods" @submit.prevent="add">
    <div class="entry row">
      <div class="grow">
        <h2>Bad periods</h2>
        <p class="small muted">Drag across the trend, or type one.</p>
      </div>
      <TimeField label="Start" :time="period.from" @enter="typed.from = $event" />
      <TimeField label="End" :time="period.to" @enter="typed.to = $event" />
      <button class="button">Leave out</button>
    </div>
    <MessageBox v-if="isBackwards" kind="error"
      >The period ends before it starts. Mend one of its times.</MessageBox
    >
    <ul v-if="periods.length" class="row">
      <li v-for="each in periods" :key="each.from" class="row small">
        {{ formatRange(each) }}
        <IconButton
          class="quiet"
          icon="close"
          :label="`Put back ${formatRange(each)}`"
          @click="periods = periods.filter((other) => other !== each)"
        />
      </li>
    </ul>
  </form>
</template>

<style scoped>
.periods {
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
.entry,
ul {
  flex-wrap: wrap;
}
ul {
  padding: 0;
}
li {
  gap: 0;
  padding-left: 10px;
  border-radius: 6px;
  background: var(--selected);
}
</style>

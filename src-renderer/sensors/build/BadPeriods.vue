<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatRange } from '../../../src-shared/display/text.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import TimeField from '../../charts/TimeField.vue';
import IconButton from '../../components/IconButton.vue';
import MessageBox from '../../components/MessageBox.vue';
import { withPeriod } from './draft.ts';

const { view, extent } = defineProps<{ view: TimeRange; extent: TimeRange }>();
const periods = defineModel<TimeRange[]>({ required: true });

const typed = ref<Partial<TimeRange>>({});
const period = computed(() => ({ ...view, ...typed.value }));
const problem = ref('');
watch([period, periods], () => (problem.value = ''));

function add(): void {
  const { from, to } = period.value;
  if (from > to) problem.value = 'The period ends before it starts. Correct one of its times.';
  else if (from <= extent.from && to >= extent.to)
    problem.value = 'That is all the data. Type when the bad period starts and ends.';
  else {
    periods.value = withPeriod(periods.value, { from, to });
    typed.value = {};
  }
}
</script>

<template>
  <form class="periods stack" aria-label="Bad periods" @submit.prevent="add">
    <div class="entry row">
      <div class="words grow">
        <h2>Bad periods</h2>
        <p class="small muted">Drag across the trend, or type one.</p>
      </div>
      <div class="row">
        <TimeField label="Start" :time="period.from" @enter="typed.from = $event" />
        <TimeField label="End" :time="period.to" @enter="typed.to = $event" />
      </div>
      <button class="button">Leave out</button>
    </div>
    <MessageBox v-if="problem" kind="error">{{ problem }}</MessageBox>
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
.words {
  min-width: max-content;
}
.entry {
  justify-content: flex-end;
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount, formatNumber } from '../../../src-shared/display/format.ts';
import { formatRange, withUnit } from '../../../src-shared/display/text.ts';
import MessageBox from '../../components/MessageBox.vue';
import { useQuery } from '../../host/use-query.ts';
import { signed } from '../sensor-text.ts';

const HOURS = [1, 2, 4, 8, 12, 24, 72];
/** Of the largest part. Less than this is rounding. */
const NEGLIGIBLE = 0.002;

const { id, unit } = defineProps<{ id: number; unit: string | null }>();
const hours = ref(8);
const { data: moved, task } = useQuery(
  'sensors.explain',
  () => ({ id, spanMs: hours.value * 3_600_000 }),
  'sensors',
);

const rows = computed(() => {
  if (!moved.value) return [];
  const { inputs, bias, together } = moved.value;
  const largest = Math.max(...[bias, together, ...inputs.map(({ change }) => change)].map(Math.abs));
  const row = (name: string, change: number): { name: string; change: number; share: number } =>
    Math.abs(change) > NEGLIGIBLE * largest
      ? { name, change, share: change / largest }
      : { name, change: 0, share: 0 };
  return [
    ...inputs.map(({ input, change }) => row(input, change)),
    row('Lab values, by the bias', bias),
    ...[row('Inputs together, or a clamp', together)].filter(({ change }) => change !== 0),
  ];
});
const shown = (change: number): string => withUnit(signed(formatNumber(change, 2)), unit);
</script>

<template>
  <section class="card padded stack" aria-label="What moved the estimate">
    <div class="row">
      <div class="grow">
        <h2>What moved the estimate</h2>
        <p v-if="moved" class="small muted">{{ formatRange(moved) }}</p>
      </div>
      <label class="row small muted">
        In the last
        <select v-model="hours" class="input">
          <option v-for="each in HOURS" :key="each" :value="each">{{ formatCount(each, 'hour') }}</option>
        </select>
      </label>
    </div>
    <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
    <table v-else-if="moved" :aria-busy="task.running">
      <tbody>
        <tr v-for="{ name, change, share } in rows" :key="name">
          <th scope="row" class="breaks">{{ name }}</th>
          <td class="numeric">{{ shown(change) }}</td>
          <td class="bars">
            <div class="track">
              <span
                :style="{ left: `${50 + 50 * Math.min(0, share)}%`, width: `${50 * Math.abs(share)}%` }"
              />
            </div>
          </td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" class="breaks">In all</th>
          <td class="numeric">{{ shown(moved.change) }}</td>
          <td />
        </tr>
      </tfoot>
    </table>
    <p v-else class="muted">
      {{ moved === null ? 'There is no estimate now, so there is nothing to explain.' : 'Working it out…' }}
    </p>
  </section>
</template>

<style scoped>
th {
  width: 30%;
}
td {
  white-space: nowrap;
}
tfoot tr > * {
  font-weight: 600;
}
.bars {
  width: 60%;
  padding-block: 0;
}
.track {
  position: relative;
  height: 30px;
  background: linear-gradient(var(--border-strong) 0 0) center / 1px 100% no-repeat;
}
.track span {
  position: absolute;
  inset-block: 10px;
  background: var(--line-soft);
}
</style>

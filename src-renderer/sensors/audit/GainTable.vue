<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../../src-shared/display/format.ts';
import type { InputEffect } from '../../../src-shared/sensors/audit.ts';
import type { InputSensitivity } from '../../../src-shared/sensors/training.ts';
import ShareBar from '../../components/ShareBar.vue';
import { formatDelay, signed } from '../sensor-text.ts';

const { influences, unit } = defineProps<{
  effects: InputEffect[];
  influences: InputSensitivity[];
  unit: string | null;
}>();
const shares = computed(() => new Map(influences.map(({ input, share }) => [input, share])));

function gainUnit({ category, unit: per }: InputEffect): string {
  return [unit, category ? `against ${category.against}` : `per ${per ?? 'unit'}`].filter(Boolean).join(' ');
}
</script>

<template>
  <section class="card padded stack" aria-label="Gains">
    <div>
      <h2>What each input does</h2>
      <p class="small muted">
        The gain is the settled change in the estimate when that input alone rises by one unit. Check its sign
        and size against the process.
      </p>
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="Inputs">
      <table>
        <thead>
          <tr>
            <th>Input</th>
            <th>Share</th>
            <th class="numeric">Gain</th>
            <th><span class="visually-hidden">Unit</span></th>
            <th class="numeric">95 % interval</th>
            <th class="numeric">Dead time</th>
            <th class="numeric">Lag</th>
            <th class="numeric">Looks back</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(effect, i) in effects" :key="i">
            <th scope="row" class="breaks">
              {{ effect.input }}{{ effect.category ? `: ${effect.category.label}` : '' }}
            </th>
            <template v-if="effect.timing">
              <td>
                <ShareBar
                  v-if="effects.findIndex(({ input }) => input === effect.input) === i"
                  :share="shares.get(effect.input) ?? 0"
                />
              </td>
              <td class="gain numeric">{{ signed(formatNumber(effect.gain)) }}</td>
              <td class="unit muted">{{ gainUnit(effect) }}</td>
              <td v-if="effect.interval" class="numeric">
                {{ formatNumber(effect.interval[0]) }} to {{ formatNumber(effect.interval[1]) }}
              </td>
              <td v-else class="numeric muted" title="The data cannot tell this input from the others">
                Unknown
              </td>
              <td class="numeric">{{ formatDelay(effect.timing.deadTimeMs) }}</td>
              <td class="numeric">{{ formatDelay(effect.timing.lagMs) }}</td>
              <td class="numeric">{{ formatDelay(effect.timing.reachMs) }}</td>
            </template>
            <td v-else colspan="7" class="muted">Not used by this model</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
th,
td {
  padding-inline: 7px;
}
thead th,
.numeric {
  white-space: nowrap;
}
.gain {
  padding-right: 0;
  font-weight: 600;
}
.unit {
  padding-left: 6px;
}
</style>

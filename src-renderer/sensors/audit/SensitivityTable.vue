<script setup lang="ts">
import { computed } from 'vue';
import type { InputSensitivity } from '../../../src-shared/sensors/training.ts';
import ShareBar from '../../components/ShareBar.vue';
import { formatDelay } from '../sensor-text.ts';

const { influences } = defineProps<{ influences: InputSensitivity[] }>();
const sorted = computed(() => influences.toSorted((a, b) => b.share - a.share));
</script>

<template>
  <section class="card padded stack" aria-label="Sensitivity">
    <div>
      <h2>Sensitivity to each input</h2>
      <p class="small muted">The model sees an input after its delay, and over its window.</p>
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="Inputs">
      <table>
        <thead>
          <tr>
            <th>Input</th>
            <th>Share</th>
            <th>As it rises</th>
            <th class="numeric">Delay</th>
            <th class="numeric">Window</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ input, share, direction, delayMs, windowMs } in sorted" :key="input">
            <th scope="row" class="breaks">{{ input }}</th>
            <template v-if="share > 0">
              <td><ShareBar :share="share" /></td>
              <td>Estimate {{ direction }}</td>
              <td class="numeric">{{ formatDelay(delayMs) }}</td>
              <td class="numeric">{{ formatDelay(windowMs) }}</td>
            </template>
            <td v-else colspan="4" class="muted">Left out</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
td {
  white-space: nowrap;
}
</style>

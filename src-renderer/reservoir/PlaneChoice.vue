<script setup lang="ts">
import { computed } from 'vue';
import type { MatchResult } from '../../src-shared/reservoir/match-result.ts';
import { cellsAlong, planeAcross, PLANES, type Plane } from './plane.ts';

const { result } = defineProps<{ result: MatchResult }>();
const plane = defineModel<Plane>('plane', { required: true });
const update = defineModel<number>('update', { required: true });

const axis = computed({
  get: () => plane.value.axis,
  set: (axis) => (plane.value = planeAcross(result, axis)),
});
const index = computed({
  get: () => plane.value.index,
  set: (index) => (plane.value = { axis: axis.value, index }),
});
const count = computed(() => cellsAlong(result, axis.value));
</script>

<template>
  <div class="choices row">
    <select v-model="axis" class="input" aria-label="View">
      <option v-for="({ name }, each) in PLANES" :key="each" :value="each">{{ name }}</option>
    </select>
    <div v-if="count > 1" class="row">
      <input
        v-model.number="index"
        type="range"
        min="1"
        :max="count"
        :aria-label="axis === 'k' ? 'Layer' : 'Section'"
      />
      <span class="place">{{ axis }} = {{ index }} of {{ count }}</span>
    </div>
    <div class="row grow">
      <label for="map-update" class="muted">Update</label>
      <input
        id="map-update"
        v-model.number="update"
        type="range"
        min="0"
        :max="result.updates.length - 1"
        :aria-valuetext="result.updates[update]"
      />
      <span class="clip">{{ result.updates[update] }}</span>
    </div>
  </div>
</template>

<style scoped>
.choices {
  gap: 20px;
  font-size: 13px;
}
input {
  accent-color: var(--primary);
}
#map-update {
  flex: 0 0 220px;
}
.place {
  min-width: 90px;
}
</style>

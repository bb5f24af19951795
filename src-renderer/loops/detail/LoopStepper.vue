<script setup lang="ts">
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import IconButton from '../../components/IconButton.vue';
import { useLoopList } from '../loop-list.ts';

const props = defineProps<{ id: number }>();
const router = useRouter();
const loops = useLoopList();
const index = computed(() => loops.shown.findIndex(({ id }) => id === props.id));

function step(by: number): void {
  void router.push(`/loops/${loops.shown[index.value + by].id}`);
}
</script>

<template>
  <div v-if="index >= 0 && loops.shown.length > 1" class="stepper row">
    <span class="small muted">{{ index + 1 }} of {{ loops.shown.length }}</span>
    <IconButton icon="up" label="Previous loop" :disabled="index === 0" @click="step(-1)" />
    <IconButton icon="down" label="Next loop" :disabled="index === loops.shown.length - 1" @click="step(1)" />
  </div>
</template>

<style scoped>
.stepper {
  gap: 4px;
  margin-right: 8px;
}
span {
  margin-right: 6px;
}
</style>

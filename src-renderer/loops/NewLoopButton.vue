<script setup lang="ts">
import { ref } from 'vue';
import AppIcon from '../components/AppIcon.vue';
import LoopDialog from './LoopDialog.vue';

const open = ref(false);
</script>

<template>
  <button type="button" class="button" @click="open = true"><AppIcon name="plus" />New loop</button>
  <LoopDialog v-if="open" @close="open = false" />
</template>

<script setup lang="ts">
import EmptyState from '../components/EmptyState.vue';
import TaskProgress from '../components/TaskProgress.vue';
import { call } from '../host/host.ts';
import { demoLoading as demo } from './demo-loading.ts';
import ImportButton from './ImportButton.vue';
</script>

<template>
  <EmptyState
    class="card"
    icon="upload"
    title="Start with your plant’s data"
    text="Drop CSV or Excel exports from your historian anywhere in this window. Sightglass finds the loops from tag names such as FIC101.PV and FIC101.OP, and tells you which oscillate and why."
  >
    <div class="row">
      <ImportButton class="primary" label="Choose files" />
      <button
        type="button"
        class="button"
        :disabled="demo.running"
        @click="demo.run((options) => call('demo.load', {}, options))"
      >
        Load the demo plant
      </button>
      <RouterLink to="/servers/connect" class="button">Connect to a server</RouterLink>
    </div>
    <div class="status"><TaskProgress :task="demo" label="Simulating the demo plant" /></div>
  </EmptyState>
</template>

<style scoped>
.status {
  width: 380px;
  min-height: 40px;
  margin-top: 8px;
}
</style>

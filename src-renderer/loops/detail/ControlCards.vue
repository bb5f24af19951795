<script setup lang="ts">
import {
  controllerFigures,
  describeModel,
  NO_MODEL_REASONS,
  processFigures,
} from '../../../src-shared/display/control.ts';
import type { Verdict } from '../../../src-shared/loops/diagnosis.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import FigureList from './FigureList.vue';

defineProps<{ verdict: Verdict; loop: LoopSummary }>();
</script>

<template>
  <div class="two-columns">
    <section class="card padded stack" aria-label="Controller">
      <div>
        <h2>Controller</h2>
        <p class="small muted">As OP, SP and PV show it, in the ideal form.</p>
      </div>
      <FigureList v-if="verdict.controller" :figures="controllerFigures(verdict.controller, loop)" />
      <p v-else>These data show no controller that ties OP to the control error.</p>
      <p v-if="verdict.controller?.kind === 'pi'" class="small muted">
        These settings explain {{ Math.floor(100 * verdict.controller.explainedVariance) }} % of OP's moves.
      </p>
    </section>
    <section class="card padded stack" aria-label="Process">
      <div>
        <h2>Process</h2>
        <p class="small muted">From valve to PV, as set point moves or steps in manual show it.</p>
      </div>
      <p v-if="!verdict.process">No model was identified from these data.</p>
      <FigureList v-else-if="verdict.process.model" :figures="processFigures(verdict.process, loop)" />
      <p v-else>{{ NO_MODEL_REASONS[verdict.process.reason] }}</p>
      <p v-if="loop.model" class="small">Given process model: {{ describeModel(loop.model, loop) }}.</p>
    </section>
  </div>
</template>

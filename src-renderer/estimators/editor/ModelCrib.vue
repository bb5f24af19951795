<script setup lang="ts">
const KEYS = [
  ['timeUnit: h\nstep: 0.1', 'The equations’ unit of time (s, min, h, d), and the usual sample interval'],
  ['parameters:\n  k: 0.5', 'A number, or { value, sd, min, max, drift } for one to track'],
  ['inputs: [F]', 'Each value holds until the next'],
  ['let:\n  out: k * V', 'Named expressions, for use in later ones'],
  [
    'states:\n  V:\n    rate: F - out\n    initial: 2\n    variance: 0.1',
    'rate is the derivative; a discrete model has next instead. Optional: min, max, unit',
  ],
  ['outputs:\n  level:\n    value: V / 3', 'What is measured'],
  ['processNoise: [0.01]', 'Variance added to each state per step'],
  ['measurementNoise: [0.1]', 'Variance of each output. Either may be a full matrix'],
  ['parameterNoise: …', 'Process noise that follows from uncertain parameters. Tuning writes it'],
];
</script>

<template>
  <details class="card padded">
    <summary>How to write a model</summary>
    <dl class="small">
      <template v-for="[example, meaning] in KEYS" :key="example">
        <dt>
          <code>{{ example }}</code>
        </dt>
        <dd class="muted">{{ meaning }}</dd>
      </template>
    </dl>
    <p class="small muted">
      Expressions have <code>+ - * / ^</code>, comparisons,
      <code>exp log sqrt abs min max sin cos tanh</code> and <code>if(condition, then, otherwise)</code>.
      Indent with spaces.
    </p>
  </details>
</template>

<style scoped>
summary {
  font-weight: 600;
}
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  margin: 8px 0;
}
dt,
dd {
  padding: 4px 0;
  border-bottom: 1px solid var(--grid);
}
dt {
  padding-right: 10px;
  white-space: pre;
}
code {
  color: var(--text);
  font: 11px var(--monospace);
}
</style>

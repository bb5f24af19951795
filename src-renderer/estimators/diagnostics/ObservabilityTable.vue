<script setup lang="ts">
import type { Observability } from '../../../src-shared/estimators/diagnostics.ts';
import AppIcon from '../../components/AppIcon.vue';
import ShareBar from '../../components/ShareBar.vue';

const SEEN: Record<Observability['seen'], string> = {
  direct: 'Directly',
  indirect: 'Through other states',
  weak: 'Weakly',
  unseen: 'Not at all',
};

defineProps<{ observability: Observability[] }>();
</script>

<template>
  <section class="card padded stack" aria-label="Observability">
    <div>
      <h2>Observability</h2>
      <p class="small muted">A state that the measurements do not see rests on the model alone.</p>
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="States">
      <table>
        <thead>
          <tr>
            <th>State</th>
            <th>Observed</th>
            <th>Variance removed</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ state, seen, share } in observability" :key="state">
            <th scope="row">{{ state }}</th>
            <td>
              <span v-if="seen === 'unseen'" class="badge attention"
                ><AppIcon name="warning" :size="13" />{{ SEEN[seen] }}</span
              >
              <template v-else>{{ SEEN[seen] }}</template>
            </td>
            <td>
              <ShareBar :share="share" />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.scroller {
  max-height: 260px;
}
</style>

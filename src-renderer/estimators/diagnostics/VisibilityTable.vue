<script setup lang="ts">
import type { Visibility } from '../../../src-shared/estimators/diagnostics.ts';
import AppIcon from '../../components/AppIcon.vue';
import ShareBar from '../../components/ShareBar.vue';

const SEEN: Record<Visibility['seen'], string> = {
  direct: 'Directly',
  indirect: 'Through other states',
  weak: 'Weakly',
  unseen: 'Not at all',
};

defineProps<{ visibility: Visibility[] }>();
</script>

<template>
  <section class="card padded stack" aria-label="What the measurements see">
    <div>
      <h2>What the measurements see</h2>
      <p class="small muted">A state that they do not see rests on the model alone.</p>
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="States">
      <table>
        <thead>
          <tr>
            <th>State</th>
            <th>Seen</th>
            <th>Variance removed</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ state, seen, share } in visibility" :key="state">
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
th,
td {
  vertical-align: middle;
}
</style>

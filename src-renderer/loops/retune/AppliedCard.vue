<script setup lang="ts">
import { computed, ref } from 'vue';
import { appliedScale, describeForm, describeSettings } from '../../../src-shared/display/controller-form.ts';
import { formatTime } from '../../../src-shared/display/text.ts';
import type { ControllerForm } from '../../../src-shared/loops/controller-form.ts';
import type { AppliedTuning } from '../../../src-shared/loops/loop-retune.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import type { RepairComparison } from '../../../src-shared/loops/performance.ts';
import FormDialog from '../../components/FormDialog.vue';
import { call } from '../../host/host.ts';
import BeforeAndAfter from '../detail/BeforeAndAfter.vue';

const { loop, applied } = defineProps<{
  loop: LoopSummary;
  /** Newest first, and at least one. */
  applied: AppliedTuning[];
  repair: RepairComparison | null;
  form: ControllerForm;
}>();
const rows = computed(() => applied.map((tuning) => ({ ...tuning, scale: appliedScale(tuning, loop) })));
/** The time of the record that is about to be taken back. */
const withdrawn = ref<number | null>(null);

const withdraw = (appliedAt: number) => (): Promise<null> =>
  call('retunes.withdraw', { id: loop.id, appliedAt });
</script>

<template>
  <section class="card padded stack" aria-label="Applied settings">
    <div class="row">
      <div class="grow">
        <h2>Applied settings</h2>
        <p class="small muted">{{ describeForm(form, rows[0].scale) }}</p>
      </div>
      <button type="button" class="button slim" @click="withdrawn = applied[0].appliedAt">
        Take back the latest
      </button>
    </div>
    <table aria-label="Retunes">
      <thead>
        <tr>
          <th>Applied at</th>
          <th>Settings</th>
          <th>In place of</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ appliedAt, settings, previous, scale } in rows" :key="appliedAt">
          <td>{{ formatTime(appliedAt) }}</td>
          <td>{{ describeSettings(settings, form, scale) }}</td>
          <td class="muted">{{ previous ? describeSettings(previous, form, scale) : 'Not known' }}</td>
        </tr>
      </tbody>
    </table>
    <BeforeAndAfter v-if="repair && loop.repairedAt === applied[0].appliedAt" :repair="repair" :loop="loop" />
    <FormDialog
      v-if="withdrawn !== null"
      title="Take back this record?"
      :description="`The loop's settings and status return to what they were before ${formatTime(withdrawn)}. The controller itself is not touched.`"
      action="Take back"
      :submit="withdraw(withdrawn)"
      @close="withdrawn = null"
    />
  </section>
</template>

<script setup lang="ts">
import { ref } from 'vue';
import { InputError } from '../../../src-shared/api/errors.ts';
import type { Input } from '../../../src-shared/api/inputs.ts';
import { capitalise, formatTime, isElapsed, parseTime } from '../../../src-shared/display/text.ts';
import { SHOWN_STATUSES, shownStatus } from '../../../src-shared/display/work.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { STATUSES } from '../../../src-shared/loops/records.ts';
import RecordDialog from './RecordDialog.vue';

const { loop } = defineProps<{ loop: LoopSummary }>();
const present = shownStatus(loop);
const status = ref(present);
/** A retune is recorded with its settings, on its own screen. */
const choices = present === 'retuned' ? SHOWN_STATUSES : STATUSES;
const afterData = loop.dataRange.to + 1000;
const lastAt = loop.repairedAt ?? -Infinity;
const next = Math.max(afterData, loop.lastWork === 'retune' ? lastAt + 1000 : lastAt);
const time = ref(formatTime(present === 'repaired' ? (loop.repairedAt ?? next) : next));

function change(): Input<'loops.record'> {
  if (status.value === 'retuned') return { id: loop.id };
  if (status.value !== 'repaired') return { id: loop.id, status: status.value };
  const repairedAt = parseTime(time.value, isElapsed(afterData));
  if (Number.isNaN(repairedAt)) throw new InputError(`Write the time like ${formatTime(afterData)}.`);
  return { id: loop.id, status: status.value, repairedAt };
}
</script>

<template>
  <RecordDialog
    title="Maintenance status"
    description="After a repair or a retune, the verdict is about the data since. Going back to Open judges all the data again."
    :change="change"
  >
    <label class="field">
      Status
      <select v-model="status" class="input">
        <option v-for="choice in choices" :key="choice" :value="choice">{{ capitalise(choice) }}</option>
      </select>
    </label>
    <label v-if="status === 'repaired'" class="field"
      >Repaired at<input v-model="time" class="input" required
    /></label>
    <p v-if="status === 'repaired' && present === 'repaired'" class="small muted">
      A later time records another repair, and ends any overrule.
    </p>
  </RecordDialog>
</template>

<script setup lang="ts">
import { ref } from 'vue';
import { InputError } from '../../src-shared/api/errors.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import { formatTime, isElapsed, parseTime } from '../../src-shared/display/text.ts';
import type { TagSummary } from '../../src-shared/series/tags.ts';
import FormDialog from '../components/FormDialog.vue';
import type { CallOptions } from '../host/host.ts';
import { useNotices } from '../shell/notices.ts';
import { exportTags } from './export-tags.ts';

const { tags } = defineProps<{ tags: TagSummary[] }>();
const emit = defineEmits<{ close: [] }>();
const notices = useNotices();
const first = tags.reduce((earliest, { from }) => Math.min(earliest, from), Infinity);
const last = tags.reduce((latest, { to }) => Math.max(latest, to), -Infinity);
const [from, to] = [ref(''), ref('')];

function timeOf(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  const time = parseTime(text, isElapsed(last));
  if (Number.isNaN(time)) throw new InputError(`Write the time like this: ${formatTime(last)}`);
  return time;
}

async function submit(options: CallOptions): Promise<void> {
  const range = { from: timeOf(from.value), to: timeOf(to.value) };
  const written = await exportTags({ tags: tags.map(({ name }) => name), ...range }, options);
  if (written)
    notices.tell(`Exported ${formatCount(written.tags, 'tag')}: ${formatCount(written.samples, 'sample')}.`);
}
</script>

<template>
  <FormDialog
    :title="`Export ${formatCount(tags.length, 'tag')}`"
    description="Both ends are included. Leave one empty to go as far as the samples do."
    action="Export"
    :submit="submit"
    @close="emit('close')"
  >
    <div class="row">
      <label class="field grow"
        >From <input v-model="from" class="input" :placeholder="formatTime(first)"
      /></label>
      <label class="field grow"
        >To <input v-model="to" class="input" :placeholder="formatTime(last)"
      /></label>
    </div>
  </FormDialog>
</template>

<script setup lang="ts">
import { formatCount } from '../../../src-shared/display/format.ts';
import type { TimeRange } from '../../../src-shared/series/tags.ts';
import AppIcon from '../../components/AppIcon.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import type { CallOptions } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import { useNotices } from '../../shell/notices.ts';
import { saveOverview, saveReport } from './save-files.ts';

/** With a `loopId`, the report is on that loop alone, over `range` if there is one, and there is no CSV. */
const props = defineProps<{ loopId?: number; range?: TimeRange; area?: string | null }>();

const notices = useNotices();
const task = useAction();

async function save(work: (options: CallOptions) => Promise<string | null>): Promise<void> {
  const message = await task.run(work);
  if (message) notices.tell(message);
  else if (task.error) notices.fail(task.error);
}

async function report(options: CallOptions): Promise<string | null> {
  const { loopId, range, area } = props;
  const written = await saveReport({ loops: loopId === undefined ? [] : [loopId], range, area }, options);
  if (!written) return null;
  const { length } = written.loops;
  return length > 0
    ? `Saved the report on ${formatCount(length, 'loop')}.`
    : 'Saved the report. It has no loop to work on.';
}

async function overview(options: CallOptions): Promise<string | null> {
  const written = await saveOverview(props.area, options);
  return written && `Exported ${formatCount(written.rows, 'loop')}.`;
}
</script>

<template>
  <button type="button" class="button" @click="save(report)"><AppIcon name="file" />Report</button>
  <button v-if="loopId === undefined" type="button" class="button" @click="save(overview)">
    <AppIcon name="download" />Export CSV
  </button>
  <ModalDialog
    v-if="task.running && task.progress"
    title="Preparing the file"
    description="Loops with new data are reviewed first."
    @close="task.cancel"
  >
    <TaskProgress :task="task" label="Preparing the file" />
  </ModalDialog>
</template>

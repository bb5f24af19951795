<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import { unwrap } from '../../../src-shared/api/errors.ts';
import type { Input } from '../../../src-shared/api/inputs.ts';
import { formatCount } from '../../../src-shared/display/format.ts';
import type { LoopListPlan } from '../../../src-shared/loops/loop-list.ts';
import type { FileRef } from '../../../src-shared/sources/imports.ts';
import ModalDialog from '../../components/ModalDialog.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { ask, bridge, call } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import { useTask } from '../../host/use-task.ts';
import { useNotices } from '../../shell/notices.ts';
import { useListImport, type ListFile } from './list-import.ts';
import ListPlan from './ListPlan.vue';

const { file } = defineProps<{ file: ListFile }>();
const lists = useListImport();
const notices = useNotices();
const router = useRouter();
const reading = useTask();
const importing = useAction();
const plan = shallowRef<LoopListPlan>();
const skipUnknown = ref(false);
const hasUnknownTags = ref(false);

let offered: Promise<FileRef> | undefined;
onScopeDispose(() => void offered?.then((ref) => bridge.releaseFile(ref)).catch(() => undefined));

async function request(): Promise<Input<'loopList.import'>> {
  const { id } = await (offered ??= bridge.offerFile(file.source).then(unwrap));
  return { fileId: id, options: file.options, skipUnknown: skipUnknown.value };
}

async function preview(): Promise<void> {
  const answer = await reading.run(async (options) => ask('loopList.preview', await request(), options));
  // A newer preview is on its way.
  if (reading.running) return;
  // Cancelled, which leaves nothing to show.
  if (!answer && !reading.error) return lists.remove(file);
  plan.value = answer;
  hasUnknownTags.value ||= answer?.problems.some(({ isUnknownTag }) => isUnknownTag) ?? false;
}
watch(skipUnknown, preview, { immediate: true });

const canImport = computed(() => !reading.running && plan.value?.problems.length === 0);

async function apply(): Promise<void> {
  const done = await importing.run(async (options) => call('loopList.import', await request(), options));
  if (!done) return;
  const { added, changed } = done;
  notices.tell(
    added.length + changed.length > 0
      ? `Imported the loop list: ${formatCount(added.length, 'loop')} added, ${changed.length.toLocaleString('en-US')} changed.`
      : 'The loops were as the list says already.',
  );
  lists.remove(file);
  if (!router.currentRoute.value.path.startsWith('/loops')) await router.push('/loops');
}
</script>

<template>
  <ModalDialog
    title="Import a loop list"
    :description="`What ${file.source.name} would change. It is applied whole or not at all, and loops that it does not name stay as they are.`"
    :width="920"
    :task="importing"
    @close="lists.remove(file)"
  >
    <ListPlan v-if="plan" :plan="plan" :aria-busy="reading.running" />
    <TaskProgress v-else :task="reading" label="Reading the list" />
    <TaskProgress :task="importing" label="Importing the list" />
    <!-- A progress bar has its own Cancel. -->
    <div v-show="!importing.running && (plan || !reading.running)" class="row">
      <label v-if="hasUnknownTags" class="row">
        <input v-model="skipUnknown" type="checkbox" />Leave out the rows with unknown tags
      </label>
      <span class="grow" />
      <button type="button" class="button" @click="lists.remove(file)">Cancel</button>
      <button type="button" class="button primary" :disabled="!canImport" @click="apply">Import</button>
    </div>
  </ModalDialog>
</template>

<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { capitalise } from '../../../src-shared/display/text.ts';
import { shownStatus } from '../../../src-shared/display/work.ts';
import type { ProcessModel } from '../../../src-shared/loops/control.ts';
import type { LoopSummary } from '../../../src-shared/loops/loops.ts';
import { IMPORTANCES } from '../../../src-shared/loops/records.ts';
import { call } from '../../host/host.ts';
import { useNotices } from '../../shell/notices.ts';
import ModelDialog from './ModelDialog.vue';
import OverruleDialog from './OverruleDialog.vue';
import StatusDialog from './StatusDialog.vue';

const props = defineProps<{ loop: LoopSummary; identified: ProcessModel | null }>();
const dialog = ref<'status' | 'overrule' | 'model' | null>(null);
const notices = useNotices();
const picker = useTemplateRef<HTMLSelectElement>('picker');

const importance = computed({
  get: () => props.loop.importance,
  set: (importance) => void call('loops.record', { id: props.loop.id, importance }).catch(refuse),
});

/** A notice outlives this screen, which the user may have left. */
function refuse(error: unknown): void {
  notices.fail(error);
  if (picker.value) picker.value.value = props.loop.importance;
}
</script>

<template>
  <div class="bar row">
    <label class="row">
      Importance
      <select ref="picker" v-model="importance" class="input">
        <option v-for="level in IMPORTANCES" :key="level" :value="level">{{ capitalise(level) }}</option>
      </select>
    </label>
    <span class="grow muted">{{ loop.score === null ? '' : `Score ${Math.round(loop.score)}` }}</span>
    <button type="button" class="button" @click="dialog = 'status'">Status: {{ shownStatus(loop) }}</button>
    <button type="button" class="button" @click="dialog = 'overrule'">
      {{ loop.overrule ? 'Change overrule' : 'Overrule' }}
    </button>
    <button type="button" class="button" @click="dialog = 'model'">
      {{ loop.model ? 'Change process model' : 'Give process model' }}
    </button>
  </div>
  <StatusDialog v-if="dialog === 'status'" :loop="loop" @close="dialog = null" />
  <OverruleDialog v-if="dialog === 'overrule'" :loop="loop" @close="dialog = null" />
  <ModelDialog v-if="dialog === 'model'" :loop="loop" :identified="identified" @close="dialog = null" />
</template>

<style scoped>
.bar {
  padding-top: 10px;
  border-top: 1px solid var(--border);
  font-size: 13px;
}
</style>

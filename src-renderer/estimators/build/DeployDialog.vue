<script setup lang="ts">
import { ref } from 'vue';
import { useRouter } from 'vue-router';
import type { EstimationReport, EstimatorSummary } from '../../../src-shared/estimators/estimation.ts';
import { FILTER_NAMES } from '../../../src-shared/estimators/filter-kinds.ts';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { call, type CallOptions } from '../../host/host.ts';
import { screenOf } from '../../shell/screen-of.ts';
import { verdictFinding } from '../diagnostics/verdict-finding.ts';
import type { Run } from './builds.ts';

const { run, report, estimator } = defineProps<{
  run: Run;
  report: EstimationReport;
  estimator: EstimatorSummary | undefined;
  isOutdated: boolean;
}>();
const emit = defineEmits<{ deployed: []; bind: []; close: [] }>();
const router = useRouter();
const name = ref(estimator?.name ?? run.model.name);
const finding = verdictFinding(report.diagnostics.verdict);
const note = ref('');
const { text, bindings, runsWhen } = run.request;
const isMeasured = bindings.some(({ name, tag }) => tag !== null && !run.model.inputs.includes(name));

async function deploy(options: CallOptions): Promise<void> {
  const about = {
    id: estimator?.id,
    replaces: estimator?.version,
    name: name.value,
    note: note.value.trim() || undefined,
  };
  const settings = { ...report.settings, filter: report.filter };
  const { id } = await call('estimators.deploy', { ...about, text, bindings, settings, runsWhen }, options);
  emit('deployed');
  await router.push(screenOf('estimator', id));
}
</script>

<template>
  <FormDialog
    v-if="isMeasured"
    :title="`Deploy the ${FILTER_NAMES[report.filter]} filter`"
    :description="
      estimator
        ? `It takes over from version ${estimator.version}, to which you can roll back.${estimator.isRunning ? '' : ' It stays paused.'}`
        : 'The estimator runs as data arrives, and writes each state and predicted output, with its interval, to tags under this name. Losing consistency raises an event.'
    "
    action="Deploy"
    :submit="deploy"
    @close="emit('close')"
  >
    <MessageBox v-if="isOutdated" kind="warning">
      This deploys what was run, without your later changes. Run again to take them in.
    </MessageBox>
    <MessageBox v-if="finding.isAbnormal" kind="warning">{{ finding.sentence }}</MessageBox>
    <label v-if="estimator" class="field">
      What changed<input v-model="note" class="input" maxlength="200" placeholder="Optional" />
    </label>
    <label v-else class="field">Name<input v-model="name" class="input" required maxlength="200" /></label>
  </FormDialog>
  <ModalDialog
    v-else
    title="Nothing is measured yet"
    description="A deployed estimator runs on plant data. Bind at least one output to a tag, then run again."
    @close="emit('close')"
  >
    <div class="row">
      <span class="grow" />
      <button type="button" class="button primary" @click="emit('bind')">Bind tags</button>
    </div>
  </ModalDialog>
</template>

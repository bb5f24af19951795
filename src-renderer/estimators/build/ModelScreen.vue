<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { EstimatorSummary, EstimatorVersion } from '../../../src-shared/estimators/estimation.ts';
import { FILTER_NAMES } from '../../../src-shared/estimators/filter-kinds.ts';
import BackLink from '../../components/BackLink.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import RunningCondition from '../../components/RunningCondition.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import RunResult from '../result/RunResult.vue';
import { useNumberTags } from '../../host/use-number-tags.ts';
import { useModelCheck } from '../editor/use-model-check.ts';
import { screenOf } from '../../shell/screen-of.ts';
import DraftTuning from '../tuning/DraftTuning.vue';
import { bindingRows } from './bindings.ts';
import { isOutdated, openBuild, runFilters, type Build } from './builds.ts';
import DataChoice from './DataChoice.vue';
import DeployDialog from './DeployDialog.vue';
import { emptyDraft, versionDraft } from './draft.ts';
import FilterChoice from './FilterChoice.vue';
import ModelTab from './ModelTab.vue';

/** With an estimator and one of its versions, builds that estimator's next version. */
const { estimator = undefined, from = undefined } = defineProps<{
  estimator?: EstimatorSummary;
  from?: EstimatorVersion;
}>();

const open = (): Build =>
  from
    ? openBuild(`${estimator?.id} ${from.version} ${from.createdAt}`, versionDraft(from))
    : openBuild('new', emptyDraft());
const build = shallowRef(open());
const dialog = ref<'deploy' | 'clear' | null>(null);
const { tags, isLoaded, task } = useNumberTags();
const check = useModelCheck(() => build.value.draft.text);
const rows = computed(() =>
  check.sound && isLoaded.value ? bindingRows(build.value.draft, check.sound.model, tags.value) : [],
);
const report = computed(() => build.value.result?.reports[build.value.shown]);

const screen = useTemplateRef('screen');
watch(
  () => build.value.result,
  () => screen.value?.scrollIntoView(),
  { flush: 'post' },
);
// A complaint about the form is out of date once the form changes.
watch(
  () => build.value.draft,
  () => (build.value.running.error = null),
  { deep: true },
);

async function startOver(): Promise<void> {
  build.value.close();
  build.value = open();
}
</script>

<template>
  <div ref="screen" class="screen">
    <div class="pinned stack">
      <ScreenHeader
        :title="estimator ? `Edit ${estimator.name}` : 'Build an estimator'"
        :detail="from ? `from version ${from.version}` : check.sound?.model.name"
      >
        <template #before>
          <BackLink
            :to="estimator ? screenOf('estimator', estimator.id) : '/monitor'"
            :label="`Back to ${estimator?.name ?? 'the monitor'}`"
          />
        </template>
        <RouterLink v-if="!estimator && build.tab === 'model'" to="/monitor/identify" class="button"
          >No model? Make one from data</RouterLink
        >
        <button type="button" class="button" @click="dialog = 'clear'">Start over</button>
        <button
          type="button"
          class="button"
          :class="{ primary: build.tab === 'model' || build.tab === 'filters' }"
          :disabled="build.running.running || !isLoaded || !build.draft.text.trim()"
          @click="runFilters(build, tags)"
        >
          Run
        </button>
        <button
          v-if="build.tab === 'result' && report"
          type="button"
          class="button primary"
          @click="dialog = 'deploy'"
        >
          Deploy {{ FILTER_NAMES[report.filter] }}
        </button>
      </ScreenHeader>
      <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
      <TaskProgress :task="build.running" label="Filtering" />
    </div>
    <!-- The editor stays mounted, to keep its cursor and its undo history. -->
    <TabsRoot v-model="build.tab" activation-mode="manual" class="stack" :unmount-on-hide="false">
      <TabsList class="tabs" aria-label="Steps">
        <TabsTrigger value="model">Model</TabsTrigger>
        <TabsTrigger value="filters" :disabled="!check.sound">Data and filters</TabsTrigger>
        <TabsTrigger value="result" :disabled="!build.result">Result</TabsTrigger>
        <TabsTrigger value="tune" :disabled="!check.sound">Tune</TabsTrigger>
      </TabsList>
      <TabsContent value="model" tabindex="-1">
        <ModelTab :model-value="build.draft" :check="check" :rows="rows" :tags="tags" />
      </TabsContent>
      <TabsContent value="filters" tabindex="-1">
        <div v-if="build.tab === 'filters' && check.sound" class="sections">
          <FilterChoice :model-value="build.draft" :model="check.sound.model" />
          <RunningCondition
            v-model="build.draft.runsWhen"
            description="While this is false the estimator gives no number and no alarm. Each time it turns true, the filter starts from the model’s initial state."
          />
          <DataChoice :model-value="build.draft" :rows="rows" :tags="tags" />
        </div>
      </TabsContent>
      <TabsContent value="result" tabindex="-1">
        <div v-if="build.tab === 'result' && build.result" class="sections">
          <MessageBox v-if="isLoaded && isOutdated(build, tags)" kind="info">
            The set-up has changed since this run. Run again to see its effect.
          </MessageBox>
          <RunResult
            v-model:shown="build.shown"
            :model="build.result.model"
            :reports="build.result.reports"
            :is-simulated="build.result.request.data.from === 'simulation'"
            :is-smoothed="build.result.request.smooth"
          >
            <template #actions
              ><button type="button" class="button" :disabled="!check.sound" @click="build.tab = 'tune'">
                Tune
              </button></template
            >
          </RunResult>
        </div>
      </TabsContent>
      <TabsContent value="tune" tabindex="-1">
        <DraftTuning
          v-if="build.tab === 'tune' && check.sound && isLoaded"
          :build="build"
          :model="check.sound.model"
          :rows="rows"
          :tags="tags"
        />
      </TabsContent>
    </TabsRoot>
    <DeployDialog
      v-if="dialog === 'deploy' && build.result && report"
      :run="build.result"
      :report="report"
      :estimator="estimator"
      :is-outdated="isOutdated(build, tags)"
      @deployed="build.close()"
      @bind="[dialog, build.tab] = [null, 'model']"
      @close="dialog = null"
    />
    <FormDialog
      v-if="dialog === 'clear'"
      title="Start over?"
      description="What you have entered here goes, and so does its result. Save the model as a file first to keep it."
      action="Start over"
      :submit="startOver"
      @close="dialog = null"
    />
  </div>
</template>

<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { SensorSummary, SensorVersion } from '../../../src-shared/sensors/monitoring.ts';
import { METHOD_NAMES } from '../../../src-shared/display/sensor-methods.ts';
import BackLink from '../../components/BackLink.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ScreenHeader from '../../components/ScreenHeader.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { useNumberTags } from '../../host/use-number-tags.ts';
import FirstSteps from '../../import/FirstSteps.vue';
import { screenOf } from '../../shell/screen-of.ts';
import ReportView from '../result/ReportView.vue';
import BuildSetUp from './BuildSetUp.vue';
import { closeBuild, isOutdated, openBuild, train, type Build } from './builds.ts';
import DeployDialog from './DeployDialog.vue';
import { withNewerData } from './draft.ts';

/** With a sensor and one of its versions, builds that sensor's next version. */
const { sensor = undefined, from = undefined } = defineProps<{
  sensor?: SensorSummary;
  from?: SensorVersion;
}>();

const key = from ? `${sensor?.id} ${from.version} ${from.createdAt}` : 'new';
const open = (): Build => openBuild(key, sensor && from && withNewerData(from.recipe, sensor));
const build = shallowRef(open());
const starts = ref(0);
const dialog = ref<'deploy' | 'clear' | null>(null);
const { tags, textTags, isLoaded, task } = useNumberTags();
const unit = computed(() => tags.value.get(build.value.result?.target ?? '')?.unit ?? null);

// The options may have been scrolled to, and the verdict comes first.
const screen = useTemplateRef('screen');
watch(
  () => build.value.result,
  () => screen.value?.scrollIntoView(),
  { flush: 'post' },
);

async function startOver(): Promise<void> {
  closeBuild(key);
  build.value = open();
  starts.value++;
}
</script>

<template>
  <div ref="screen" class="screen" :class="{ fills: !tags.size }">
    <div class="pinned stack">
      <ScreenHeader
        :title="sensor ? `Retrain ${sensor.name}` : 'Build a sensor'"
        :detail="from && `from version ${from.version}`"
      >
        <template #before>
          <BackLink
            :to="sensor ? screenOf('sensor', sensor.id) : '/monitor'"
            :label="`Back to ${sensor?.name ?? 'the monitor'}`"
          />
        </template>
        <template v-if="tags.size">
          <button type="button" class="button" @click="dialog = 'clear'">Start over</button>
          <button
            v-if="build.tab === 'result'"
            type="button"
            class="button primary"
            @click="dialog = 'deploy'"
          >
            Deploy {{ METHOD_NAMES[build.method] }}
          </button>
          <button
            v-else
            type="button"
            class="button primary"
            :disabled="build.training.running"
            @click="train(build)"
          >
            Train
          </button>
        </template>
      </ScreenHeader>
      <MessageBox v-if="task.error" kind="error">{{ task.error }}</MessageBox>
      <TaskProgress :task="build.training" label="Training" />
    </div>
    <TabsRoot v-if="tags.size" v-model="build.tab" activation-mode="manual" class="stack">
      <TabsList class="tabs" aria-label="Steps">
        <TabsTrigger value="set-up">Set up</TabsTrigger>
        <TabsTrigger value="result" :disabled="!build.result">Result</TabsTrigger>
      </TabsList>
      <TabsContent value="set-up" tabindex="-1">
        <BuildSetUp
          :key="starts"
          :model-value="build"
          :tags="tags"
          :text-tags="textTags"
          :is-retraining="sensor !== undefined"
        />
      </TabsContent>
      <TabsContent value="result" tabindex="-1">
        <div v-if="build.result" class="stack">
          <MessageBox v-if="isOutdated(build)" kind="info"
            >The set-up has changed since this training. Train again to see its effect.</MessageBox
          >
          <ReportView
            :key="build.result.trainingId"
            v-model:method="build.method"
            :report="build.result.report"
            :target="build.result.target"
            :unit="unit"
          />
        </div>
      </TabsContent>
    </TabsRoot>
    <FirstSteps v-else-if="isLoaded" />
    <DeployDialog
      v-if="dialog === 'deploy' && build.result"
      :training="build.result"
      :method="build.method"
      :sensor="sensor"
      :unit="unit"
      :when-deployed="() => closeBuild(key)"
      @close="dialog = null"
    />
    <FormDialog
      v-if="dialog === 'clear'"
      title="Start over?"
      description="What you have entered here goes, and so does a training that is not deployed."
      action="Start over"
      :submit="startOver"
      @close="dialog = null"
    />
  </div>
</template>

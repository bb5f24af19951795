<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import { toFailure } from '../../../src-shared/api/errors.ts';
import type { ModelTemplate } from '../../../src-shared/estimators/model.ts';
import AppIcon from '../../components/AppIcon.vue';
import FormDialog from '../../components/FormDialog.vue';
import MessageBox from '../../components/MessageBox.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { pickFile } from '../../host/pick-file.ts';
import { useAction } from '../../host/use-action.ts';
import { readModelFile, saveModelFile } from '../editor/model-files.ts';
import ModelCrib from '../editor/ModelCrib.vue';
import ModelEditor from '../editor/ModelEditor.vue';
import ProblemList from '../editor/ProblemList.vue';
import SimulationPreview from '../editor/SimulationPreview.vue';
import TemplateList from '../editor/TemplateList.vue';
import type { ModelCheck } from '../editor/use-model-check.ts';
import BindingList from './BindingList.vue';
import { readBindings, type BindingRow, type Tags } from './bindings.ts';
import { freshText, isEdited, templateDraft, type Draft } from './draft.ts';
import { readSteps } from './run-request.ts';

const { check, rows } = defineProps<{ check: ModelCheck; rows: BindingRow[]; tags: Tags }>();
const draft = defineModel<Draft>({ required: true });
const editor = useTemplateRef('editor');
const filing = useAction();
const isChoosing = ref(false);
const offered = shallowRef<{ title: string; change: Partial<Draft> }>();

async function replace(): Promise<void> {
  Object.assign(draft.value, offered.value?.change);
  offered.value = undefined;
}

function offer(title: string, change: Partial<Draft>): void {
  isChoosing.value = false;
  offered.value = { title, change };
  if (!isEdited(draft.value)) void replace();
}

const useTemplate = (template: ModelTemplate): void => offer(template.title, templateDraft(template));

function open(file: File | undefined): void {
  if (file) void filing.run(async () => offer(file.name, freshText(await readModelFile(file))));
}

function save(): void {
  const { text } = draft.value;
  void filing.run(async () => {
    if (await saveModelFile(check.sound?.model.name || 'model', text)) draft.value.keptText = text;
  });
}

function bind(name: string, text: string): void {
  draft.value.typed = [...new Map(draft.value.typed).set(name, text)];
}

const setUp = computed(() => {
  try {
    return { bindings: readBindings(rows.filter(({ isInput }) => isInput)), steps: readSteps(draft.value) };
  } catch (error) {
    return toFailure(error).message;
  }
});
</script>

<template>
  <div class="layout">
    <section class="equations card padded stack" aria-label="Equations">
      <div class="tools row">
        <h2 class="grow">Equations</h2>
        <button type="button" class="button" @click="isChoosing = true">Templates</button>
        <button type="button" class="button" @click="pickFile(open)">
          <AppIcon name="upload" />Open a file
        </button>
        <button type="button" class="button" :disabled="!draft.text" @click="save">
          <AppIcon name="download" />Save as a file
        </button>
      </div>
      <MessageBox v-if="filing.error || check.task.error" kind="error">{{
        filing.error ?? check.task.error
      }}</MessageBox>
      <ModelEditor ref="editor" v-model="draft.text" :problems="check.problems" />
      <ProblemList
        :problems="check.problems"
        :model="check.sound?.model ?? null"
        @select="editor?.select($event)"
      />
    </section>
    <div class="sections">
      <section v-if="!draft.text.trim()" class="card padded stack" aria-label="Templates">
        <h2>Start from a template</h2>
        <TemplateList @choose="useTemplate" />
      </section>
      <BindingList v-else-if="rows.length" :rows="rows" :tags="tags" @type="bind" />
      <ModelCrib />
    </div>
    <SimulationPreview
      v-if="check.sound"
      v-model:steps="draft.steps"
      class="preview"
      v-bind="check.sound"
      :set-up="setUp"
      :is-behind="check.problems.length > 0"
    />
    <ModalDialog
      v-if="isChoosing"
      title="Templates"
      description="Each runs as it stands, and is a start for a model of your own."
      @close="isChoosing = false"
    >
      <TemplateList @choose="useTemplate" />
    </ModalDialog>
    <FormDialog
      v-if="offered"
      :title="`Replace your text with ${offered.title}?`"
      description="Your edits are not saved. To keep them, cancel and save them as a file first."
      action="Replace"
      :submit="replace"
      @close="offered = undefined"
    />
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(clamp(360px, 100vh - 290px, 640px), auto) / minmax(0, 1fr) clamp(290px, 35%, 400px);
  gap: 14px;
}
/* As tall as its neighbour, but never so tall that the mistakes are out of sight. */
.equations {
  max-height: max(360px, 100vh - 126px);
  contain: size;
}
.preview {
  grid-column: 1 / -1;
}
.tools {
  flex-wrap: wrap;
  justify-content: flex-end;
}
.tools h2 {
  min-width: max-content;
}
</style>

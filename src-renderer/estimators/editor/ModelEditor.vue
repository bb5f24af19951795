<script setup lang="ts">
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, highlightActiveLine, lineNumbers, placeholder } from '@codemirror/view';
import { minimalSetup } from 'codemirror';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { ModelProblem } from '../../../src-shared/estimators/model.ts';
import { editorTheme } from './editor-theme.ts';
import { rangeOf } from './problem-range.ts';

const { problems } = defineProps<{ problems: ModelProblem[] }>();
const text = defineModel<string>({ required: true });
const frame = useTemplateRef('frame');

// Tab is left unbound, so that it moves on to the next control.
const editor = new EditorView({
  doc: text.value,
  extensions: [
    minimalSetup,
    lintGutter(),
    lineNumbers(),
    highlightActiveLine(),
    bracketMatching(),
    yaml(),
    editorTheme,
    placeholder('Write the model here, or start from a template.'),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Model text', tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) text.value = state.doc.toString();
    }),
  ],
});
onMounted(() => frame.value?.append(editor.dom));
onBeforeUnmount(() => editor.destroy());

watch(text, (insert) => {
  const { doc } = editor.state;
  if (insert === doc.toString()) return;
  editor.dispatch({
    changes: { from: 0, to: doc.length, insert },
    selection: { anchor: 0 },
    scrollIntoView: true,
  });
});
watch(
  () => problems,
  () => {
    const marks = problems.map((problem) => ({
      ...rangeOf(problem, editor.state.doc),
      severity: 'error' as const,
      message: problem.message,
    }));
    editor.dispatch(setDiagnostics(editor.state, marks));
  },
  { immediate: true },
);

function select(problem: ModelProblem): void {
  const { from, to } = rangeOf(problem, editor.state.doc);
  editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  editor.focus();
}
defineExpose({ select });
</script>

<template>
  <div ref="frame" class="frame grow" />
</template>

<style scoped>
.frame {
  isolation: isolate;
  border: 1px solid var(--border);
}
</style>

<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useNotices } from '../../shell/notices.ts';

defineProps<{ lines: string[]; legend: string }>();
const shown = useTemplateRef('shown');
const notices = useNotices();

/** By selection, since the desktop host grants a page no permission, not even the clipboard's. */
function copy(): void {
  if (shown.value) getSelection()?.selectAllChildren(shown.value);
  const isCopied = document.execCommand('copy');
  notices.tell(isCopied ? 'The equation is copied.' : 'The equation is selected. Press Ctrl+C to copy it.');
}
</script>

<template>
  <section class="card padded stack" aria-label="Equation">
    <div class="row">
      <div class="grow">
        <h2>Equation</h2>
        <p class="small muted">To type into a control system.</p>
      </div>
      <button type="button" class="button" @click="copy">Copy</button>
    </div>
    <pre ref="shown" class="scroller" tabindex="0" role="group" aria-label="Its lines">{{
      lines.join('\n')
    }}</pre>
    <p class="small muted">{{ legend }}</p>
  </section>
</template>

<style scoped>
pre {
  max-height: 480px;
  margin: 0;
  padding: 10px 12px;
  border-radius: 6px;
  background: var(--surface-raised);
  font: 12px/1.6 var(--monospace);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>

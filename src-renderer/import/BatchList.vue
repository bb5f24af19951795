<script setup lang="ts">
import { formatCount } from '../../src-shared/display/format.ts';
import AppIcon from '../components/AppIcon.vue';
import IconButton from '../components/IconButton.vue';
import type { IconName } from '../components/icons.ts';
import type { BatchFile } from './batch-file.ts';

const props = defineProps<{ files: BatchFile[]; selected: BatchFile; locked: boolean }>();
const emit = defineEmits<{ select: [BatchFile]; remove: [BatchFile] }>();

function statusOf({ state, inspection, result }: BatchFile): { icon: IconName; text: string } {
  if (state === 'failed') return { icon: 'error', text: 'Cannot be imported' };
  if (state === 'list') return { icon: 'file', text: 'Loop list, after the data' };
  if (state === 'asking') return { icon: 'question', text: 'Needs your answer' };
  if (state === 'importing') return { icon: 'clock', text: 'Importing…' };
  if (result) return { icon: 'check', text: result.alreadyImported ? 'Imported before' : 'Imported' };
  if (state === 'reading' || !inspection) return { icon: 'clock', text: 'Reading…' };
  const { tags, loops, consequences = [] } = inspection;
  const warnings = [...consequences, ...inspection.warnings];
  const text = `${formatCount(tags.length, 'tag')}, ${formatCount(loops.length, 'loop')}`;
  return warnings.length
    ? { icon: 'warning', text: `${text}, ${formatCount(warnings.length, 'warning')}` }
    : { icon: 'file', text };
}

// Arrow keys move through the files, so that Tab passes a long list in one step.
function step(event: KeyboardEvent, by: number): void {
  const index = props.files.indexOf(props.selected) + by;
  if (!props.files[index]) return;
  emit('select', props.files[index]);
  (event.currentTarget as Element).querySelectorAll<HTMLElement>('.file')[index].focus();
}
</script>

<template>
  <ul aria-label="Files" @keydown.down.prevent="step($event, 1)" @keydown.up.prevent="step($event, -1)">
    <li
      v-for="file in files"
      :key="file.key"
      :class="[statusOf(file).icon + '-status', { selected: file === selected }]"
    >
      <button
        type="button"
        class="file row grow"
        :aria-current="file === selected"
        :tabindex="file === selected ? 0 : -1"
        @click="emit('select', file)"
      >
        <AppIcon :name="statusOf(file).icon" />
        <span class="grow">
          <span class="name clip" :title="file.source.name">{{ file.source.name }}</span>
          <span class="status small">{{ statusOf(file).text }}</span>
        </span>
      </button>
      <IconButton
        v-if="file === selected && !locked && !file.result"
        class="quiet"
        icon="close"
        :label="`Leave out ${file.source.name}`"
        @click="emit('remove', file)"
      />
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  /* In a small window the reading options need the room, to leave their result in view. */
  width: clamp(200px, 19vw, 270px);
  padding: 6px;
  overflow: auto;
  border-right: 1px solid var(--border);
  background: var(--surface-raised);
}
li {
  --status: var(--text-muted);
  display: flex;
  align-items: center;
  border-radius: 6px;
}
.selected {
  background: var(--selected);
}
.error-status {
  --status: var(--error-text);
}
.warning-status {
  --status: var(--abnormal-text);
}
.file {
  gap: 10px;
  padding: 6px 10px;
  border: 0;
  border-radius: 6px;
  background: none;
  text-align: left;
}
.name {
  display: block;
  font-size: 13px;
  font-weight: 550;
}
.status {
  display: block;
}
.status,
.file svg {
  color: var(--status);
}
</style>

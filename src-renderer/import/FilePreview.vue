<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import type { ReadOptions } from '../../src-shared/api/methods/fields.ts';
import { formatCount } from '../../src-shared/display/format.ts';
import { withControlNames } from '../../src-shared/display/read-options.ts';
import { formatRange, formatSample, formatTime } from '../../src-shared/display/text.ts';
import MessageBox from '../components/MessageBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import ChoiceChips from './ChoiceChips.vue';
import ColumnRoles from './ColumnRoles.vue';
import QuestionBox from './QuestionBox.vue';
import ReadOptionsFields from './ReadOptionsFields.vue';
import type { BatchFile } from './batch-file.ts';

const MOST_LISTED = 200;

const props = defineProps<{ file: BatchFile; locked: boolean }>();
const emit = defineEmits<{ correct: [options: ReadOptions] }>();
const options = computed({
  get: () => props.file.options ?? {},
  set: (changed) => emit('correct', changed),
});
const isOpen = ref(false);
// A file that cannot be read shows its rows, which is where to put it right.
watchEffect(() => props.file.state === 'failed' && props.file.outline?.rows.length && (isOpen.value = true));
const tags = computed(() => props.file.inspection?.tags ?? []);
const loops = computed(() => props.file.inspection?.loops ?? []);
const isLabFile = computed(() =>
  props.file.inspection?.recognised.some(({ value }) => value === 'lab results'),
);
const covered = computed(() => {
  const filled = tags.value.filter(({ count }) => count > 0);
  if (filled.length === 0) return 'No samples';
  return formatRange({
    from: Math.min(...filled.map(({ from }) => from)),
    to: Math.max(...filled.map(({ to }) => to)),
  });
});
</script>

<template>
  <section class="preview stack" :class="{ editing: isOpen }" aria-label="Preview" tabindex="0">
    <h3 class="title">{{ file.source.name }}</h3>
    <MessageBox v-if="file.state === 'failed'" kind="error">{{
      withControlNames(file.error ?? '')
    }}</MessageBox>
    <template v-if="file.state !== 'imported' && file.state !== 'list'">
      <ChoiceChips
        v-model="options"
        :title="file.isCorrected ? 'Your choices' : 'Remembered choices'"
        class="aside"
        :locked="locked"
      />
      <details class="small" :open="isOpen" @toggle="isOpen = ($event.target as HTMLDetailsElement).open">
        <summary>
          Reading options
          <span v-if="isOpen" class="muted"
            >apply to all files with this header, and are remembered when you import</span
          >
        </summary>
        <fieldset v-if="isOpen" class="stack" :disabled="locked">
          <ReadOptionsFields v-model="options" :sheets="file.outline?.sheets" />
          <ColumnRoles v-if="file.outline?.rows.length" v-model="options" :outline="file.outline" />
        </fieldset>
      </details>
    </template>
    <QuestionBox
      v-if="file.state === 'asking' && file.question"
      :message="file.error ?? ''"
      :question="file.question"
      @answer="options = { ...options, ...$event }"
    />
    <p v-else-if="file.state === 'failed'" class="muted">Nothing from this file is stored.</p>
    <MessageBox v-else-if="file.state === 'list'" kind="info">
      This is a loop list. Once the data are imported, you will see what it would change.
    </MessageBox>
    <ProgressBar v-else-if="file.state === 'reading'" label="Reading" :fraction="file.progress ?? 0" />
    <template v-else-if="file.inspection">
      <MessageBox
        v-for="text in file.result ? [] : file.inspection.consequences"
        :key="text"
        kind="warning"
        >{{ withControlNames(text) }}</MessageBox
      >
      <dl class="aside">
        <div
          v-for="{ label, value } in [...file.inspection.recognised, { label: 'Covers', value: covered }]"
          :key="label"
        >
          <dt class="small muted">{{ label }}</dt>
          <dd>{{ value }}</dd>
        </div>
      </dl>
      <MessageBox
        v-for="warning in file.result?.warnings ?? file.inspection.warnings"
        :key="warning"
        kind="warning"
        >{{ withControlNames(warning) }}</MessageBox
      >
      <QuestionBox
        v-if="file.state === 'ready' && file.inspection.question"
        message="The quality codes are not ones that Sightglass knows."
        :question="file.inspection.question"
        @answer="options = { ...options, ...$event }"
      />
      <template v-if="loops.length">
        <h3 class="aside">{{ formatCount(loops.length, 'loop') }} found</h3>
        <ul class="loops aside">
          <li v-for="{ name, type } in loops.slice(0, MOST_LISTED)" :key="name">
            {{ name }} <span v-if="type !== 'unknown'" class="muted">{{ type }}</span>
          </li>
          <li v-if="loops.length > MOST_LISTED">and {{ loops.length - MOST_LISTED }} more</li>
        </ul>
      </template>
      <MessageBox v-else-if="!isLabFile" kind="info" class="aside">
        No loop was found from these tag names. After the import, New loop lets you assign the tags by hand.
      </MessageBox>
      <h3>{{ formatCount(tags.length, 'tag') }}</h3>
      <table>
        <thead>
          <tr>
            <th>Tag</th>
            <th>Unit</th>
            <th class="numeric">Samples</th>
            <th>First time</th>
            <th>First values</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="tag in tags.slice(0, MOST_LISTED)" :key="tag.name">
            <td>{{ tag.name }}</td>
            <td>{{ tag.unit ?? '–' }}</td>
            <td class="numeric">{{ tag.count.toLocaleString('en-US') }}</td>
            <td>{{ tag.count ? formatTime(tag.from) : '–' }}</td>
            <td class="muted">{{ tag.samples.map(([, value]) => formatSample(value)).join(', ') }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="tags.length > MOST_LISTED" class="small muted">
        And {{ formatCount(tags.length - MOST_LISTED, 'more tag') }}.
      </p>
    </template>
  </section>
</template>

<style scoped>
.preview {
  padding: 14px 18px;
  overflow: auto;
  outline-offset: -2px;
  overflow-wrap: anywhere;
}
/* While the options are open, the tags that they give come straight after them. */
.editing .aside {
  order: 1;
}
h3:not(.title) {
  margin-top: 6px;
  font-size: 13px;
}
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 28px;
  font-size: 13px;
}
.loops {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 0;
  list-style: none;
}
.loops li {
  padding: 2px 8px;
  border-radius: 5px;
  background: var(--selected);
  font-size: 12px;
}
th {
  white-space: nowrap;
}
th:first-child,
td:first-child {
  padding-left: 0;
}
summary {
  width: fit-content;
}
fieldset {
  min-width: 0;
  margin: 8px 0 0;
  padding: 0;
  border: 0;
}
</style>
